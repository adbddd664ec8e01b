import type { Measurement, Uncertainty } from "../collision/collision";
import { WholeLineTracker, type Slab } from "../collision/whole-line-tracker";
import { wholeLineStarts } from "../collision/whole-line";
import { mayChange, radiationError, scaled } from "../collision/uncertainty";
import { setUp } from "../equations/general/set-up";
import type { Problem } from "../equations/problem";
import { Breakdown, InputError, unlessRefused } from "../errors";
import type { Field } from "../formula/field";
import { limits } from "../limits";
import type { Evolution } from "../methods/method";
import { fastSize } from "../numerics/fft/fft";
import type { Run } from "./run";

/**
 * The work, in steps times intervals, that carrying on may take: `timesRun` times that of the run,
 * or `least`, which takes a few seconds, if that is more.
 */
const BUDGET = { timesRun: 5, least: 1e7 };
/** Starting a slab costs about as much as this work. */
const SLAB_WORK = 1e5;
/** A method that adapts to a tolerance has it divided by this, since each slab may use all of it. */
const SLAB_TOLERANCE = 3;

/**
 * A measurement in which the tracks of the waves `carried` come from a continuation on the whole
 * line, up to the time `until`.
 */
interface Carried {
  readonly measurement: Measurement;
  readonly carried: readonly number[];
  /** The waves that decayed or left their tracks. */
  readonly lost: readonly number[];
  readonly until: number;
}

/**
 * When to stop carrying on with an inexact method, whose own error makes the waves drift for ever.
 */
export interface Allowance {
  /** For each incoming wave: a drift that is small beside that error. */
  readonly slacks: ReadonlyMap<number, Uncertainty>;
  /** The time by which the waves of an accurate run had settled. */
  readonly latest: number;
}

/** The work that may be spent on a finished run, beyond what the user asked to see. */
export function budgetOf({ progress: { steps, intervals } }: Run): number {
  return Math.max(BUDGET.least, BUDGET.timesRun * steps * intervals);
}

/**
 * Repeats a run's collision on the whole line, with the same method, spacing and step, until the
 * waves have separated from their radiation. The time is divided into slabs, each on a periodic
 * domain that follows the waves. It yields after each step.
 */
export function* carryOn(
  run: Run,
  measurement: Measurement,
  { slacks, latest }: Allowance = { slacks: new Map(), latest: Infinity },
): Generator<void, Carried> {
  const histories = [...measurement.histories];
  const carried: number[] = [];
  const lost: number[] = [];
  let until = 0;
  const lines = measurement.reported.some((i) => mayChange(measurement, i))
    ? wholeLineStarts(measurement)
    : [];
  for (const line of lines) {
    const tracker = new WholeLineTracker(
      measurement,
      line,
      (i) => slacks.get(i) ?? scaled(radiationError(measurement, i, true), 1 / 2),
    );
    const reached = yield* follow(run, tracker, line.starts, budgetOf(run) / lines.length, latest);
    lost.push(...tracker.lost);
    for (const { index, found } of tracker.all) {
      if (!found) continue;
      histories[index] = found;
      carried.push(index);
      until = Math.max(until, reached);
    }
  }
  return { measurement: { ...measurement, histories }, carried, lost, until };
}

/**
 * Runs the slabs, and returns the time reached. If a slab fails, the results of the earlier ones are
 * kept.
 */
function* follow(
  run: Run,
  tracker: WholeLineTracker,
  first: readonly Field[],
  budget: number,
  latest: number,
): Generator<void, number> {
  let [t, starts, work] = [0, first, 0];
  try {
    for (let slab = tracker.slabFrom(t); slab && t < latest; slab = tracker.slabFrom(t)) {
      const [problem, evolution] = startSlab(run, slab, starts);
      work += SLAB_WORK;
      const observe = tracker.observerOn(problem);
      const times = tracker.timesIn(t, t + problem.end);
      try {
        while (evolution.t < problem.end) {
          if (times[0] === 0) observe(times.splice(0, 1)[0], evolution.solutionAt(0));
          evolution.advance();
          const { intervals } = evolution.space.grid;
          work += run.plan.method.isDense ? intervals ** 2 / 50 : intervals;
          if (work > budget) return t;
          yield;
          while (times[0] <= t + evolution.t) {
            const [time] = times.splice(0, 1);
            observe(time, evolution.solutionAt(Math.min(time - t, evolution.t)));
            yield;
          }
        }
        t += problem.end;
        starts = tracker.endSlab(t, problem, evolution.solutionAt(problem.end));
      } finally {
        evolution.release?.();
      }
      yield;
    }
  } catch (error) {
    if (!(error instanceof Breakdown || error instanceof InputError)) throw error;
  }
  return t;
}

type StartedSlab = readonly [Problem, Evolution];

/** A slab is periodic. A fixed grid keeps its nodes and a fixed step its length, so that the method's error stays the same. */
function startSlab(run: Run, slab: Slab, starts: readonly Field[]): StartedSlab {
  const { method, settings, options, problem: whole } = run.plan;
  const { space, dt } = run.evolution;
  const isFixed = !method.adaptsSteps(options);
  const end = isFixed ? dt * Math.ceil(slab.duration / dt) : slab.duration;
  const step = isFixed ? dt : settings.step;
  const tolerance = Math.max(limits.smallestTolerance, settings.tolerance / SLAB_TOLERANCE);
  const on = (left: number, length: number, intervals?: number): StartedSlab => {
    const domain = { left, length, isPeriodic: true };
    const problem = { ...setUp(whole.equation, domain, false, starts), end };
    return [problem, method.start(problem, { ...settings, intervals, step, tolerance })];
  };
  if (method.adaptsGrid) return on(slab.left, slab.length);
  const { left, h } = space.grid;
  const onNodes = (intervals: number): StartedSlab =>
    on(left + h * Math.floor((slab.left - left) / h), intervals * h, intervals);
  const intervals = fastSize(slab.length / h + 1);
  // Some methods need an odd number of intervals on a periodic domain.
  return unlessRefused(() => onNodes(intervals)) ?? onNodes(intervals + 1);
}
