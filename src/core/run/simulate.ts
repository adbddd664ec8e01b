import { secondsFor } from "../clock";
import { CrestTracker, type Findings } from "../collision/tracker";
import { fieldsNamed } from "../equations/general/general-form";
import type { Problem } from "../equations/problem";
import { startDetail } from "../equations/start-detail";
import { predictSolitons } from "../equations/waves/predicted-solitons";
import { InputError } from "../errors";
import { elapsedTime, saidTime, timeText, trueTime } from "../formula/coordinates";
import { areUsual, type Variables } from "../formula/variables";
import type { GaugeRecord } from "../measure/gauge";
import { integrate, type Integral } from "../measure/integrals";
import { errorFromExact } from "../measure/exact-error";
import { errorNorms, type ErrorNorms } from "../measure/norms";
import { findPeaks, type Peak } from "../measure/peaks";
import { curveOf } from "../measure/wave-curve";
import type { SchemeAnalysis } from "../methods/scheme/analysis";
import { prepare, type Plan } from "../scenario/prepare";
import type { Scenario } from "../scenario/schema";
import { spellOut } from "../scenario/spell-out";
import { furtherIntegrals } from "../scenario/typed-integrals";
import type { Units } from "../scenario/units";
import { createGrid, nodesOn, sampleField, type Grid } from "../space/grid";
import { realFields } from "../space/space";
import type { Warning } from "../warning";
import { findingsSoFar, measureCollision, trackedTimes } from "./measure-collision";
import { Run, type Snapshot } from "./run";
import { checkInSteps } from "./self-check";
import { solitaryWavesOf, type MeasuredWave } from "./solitary-waves";
import { checkTimes, sampleOf, traceOf, type Sample } from "./trace";
import { warningsAfter, type SelfCheck } from "./verdict";

/** One call of `advance` takes about this many steps times unknowns. */
const PIECE_WORK = 2000;

export interface SimulateOptions {
  /** The times of the frames. By default, the start and the end. */
  readonly at?: readonly number[];
  /** Whether to estimate the error by a finer run. */
  readonly check?: boolean;
  /** Integrands by name, to measure besides the scenario's own integrals or invariants. */
  readonly integrals?: Scenario["integrals"];
}

/** The norms are there where an exact solution is known. */
export interface Frame extends Partial<ErrorNorms> {
  readonly t: number;
  /** The first unknown, or its modulus if it is complex. */
  readonly u: number[];
  /** For a general equation, or between walls: every unknown, and the rate of each that is of second order. */
  readonly fields?: Record<string, number[] | { re: number[]; im: number[] }>;
  readonly integrals: Record<string, number>;
  /** With open ends: how much of each conserved quantity has left. With `integrals` it adds up to the first value. */
  readonly outflow?: Record<string, number>;
  readonly peaks: Peak[];
}

export interface Result extends Findings {
  readonly x: number[];
  /** The first time, unless it is 0. */
  readonly start?: number;
  readonly frames: Frame[];
  /** The record of each gauge, in the order given. */
  readonly gauges?: GaugeRecord[];
  /** The user's names for x and t, given or inferred, if they are others. */
  readonly variables?: Variables;
  /** The scenario's units, and its credit for any measurements. */
  readonly units?: Units;
  readonly credit?: string;
  /** Every crest that travels steadily at the end, tallest first. */
  readonly solitaryWaves: MeasuredWave[];
  /** For a localized KdV start: the heights of the solitons that it holds, tallest first. */
  readonly predictedSolitons?: number[];
  /** With `check`: the estimated largest absolute error at the end, if the end was reached. */
  readonly errorEstimate?: number;
  /** With `check`: how far to trust the whole run, such as "good to 6 digits". */
  readonly verdict?: string;
  /** For a typed scheme: its order, and the leading terms of its truncation error. */
  readonly scheme?: SchemeAnalysis;
  readonly warnings: Warning[];
  /** Choices made on the user's behalf, such as the end conditions used. */
  readonly notes: string[];
  /** The time at which the run broke down, if it did. A `breakdown` warning says why. */
  readonly stoppedAt?: number;
  readonly stats: { readonly steps: number; readonly seconds: number };
}

/** Runs a scenario to its end. Throws an `InputError` if the scenario is refused. */
export function simulate(scenario: Scenario, options: SimulateOptions = {}): Result {
  const simulation = new Simulation(scenario, options);
  while (!simulation.isOver) simulation.advance();
  return simulation.result();
}

/** A run, the measurement of its collision and its check, piece by piece, for a caller that shows progress or may stop early. */
export class Simulation {
  private readonly run: Run;
  private readonly tracker: CrestTracker;
  private readonly times: Record<"tracked" | "checked", readonly number[]>;
  private readonly asked: ReadonlyMap<number, number>;
  private readonly snapshots: Snapshot[] = [];
  private readonly samples: Sample[] = [];
  private readonly labels: Pick<Result, "variables" | "units" | "credit">;
  private readonly further: readonly Integral[];
  private seconds = 0;
  private readonly pieces = this.work();
  private findings?: Findings;
  private checkedTo = 0;
  private check?: SelfCheck;
  isOver = false;

  constructor(scenario: Scenario, { at, check, integrals }: SimulateOptions) {
    const plan = prepare(spellOut(scenario));
    const { problem, waves } = plan;
    const { end } = problem;
    const tracker = (this.tracker = new CrestTracker(problem, waves));
    this.asked = frameTimes(plan, at);
    this.times = {
      tracked: tracker.mayCollide ? trackedTimes(tracker, end) : [],
      checked: check ? checkTimes(end) : [],
    };
    const times = new Set([...this.asked.keys(), ...Object.values(this.times).flat()]);
    this.run = new Run(
      plan,
      [...times].sort((a, b) => a - b),
      plan.gauges,
    );
    this.further = integrals ? furtherIntegrals(spellOut(scenario), integrals) : [];
    const { units, credit } = scenario;
    const { variables } = problem;
    this.labels = {
      ...(!areUsual(variables) && { variables }),
      ...(units && { units }),
      ...(credit && { credit }),
    };
  }

  /** How far the run has got, or once that is over, the finer run of the check: as a share, and in words. */
  get progress(): {
    done: number;
    reached: string;
    end: string;
    isMeasuring: boolean;
    isChecking: boolean;
  } {
    const { run } = this;
    const { problem } = run.plan;
    const isChecking = this.findings !== undefined;
    const t = isChecking ? this.checkedTo : run.progress.t;
    return {
      done: t / problem.end,
      reached: saidTime(problem, t, 3),
      end: timeText(problem, problem.end),
      isMeasuring: run.isOver && !isChecking,
      isChecking,
    };
  }

  /** Does a small piece of the work. */
  advance(): void {
    const { done = false, value } = this.pieces.next();
    this.isOver = done;
    if (typeof value === "number") this.checkedTo = value;
  }

  /** Only the check yields anything: the time that it has reached. */
  private *work(): Generator<unknown, void> {
    const { run } = this;
    for (; !run.isOver; yield) this.takeSteps();
    this.findings = yield* measureCollision(run, this.tracker.findings(run.trust));
    if (this.times.checked.length > 0)
      this.check = yield* checkInSteps(run.plan, traceOf(run, this.samples));
  }

  private takeSteps(): void {
    const { run, times } = this;
    let passed: readonly Snapshot[] = [];
    const steps = Math.ceil(PIECE_WORK / run.evolution.space.size);
    this.seconds += secondsFor(() => {
      for (let n = 0; n < steps && passed.length === 0 && !run.isOver; n++) passed = run.advance();
    });
    for (const snapshot of passed) {
      const { t, solution } = snapshot;
      if (this.asked.has(t)) this.snapshots.push(snapshot);
      if (times.checked.includes(t))
        this.samples.push(sampleOf(snapshot, run.plan.settings.intervals));
      if (times.tracked.includes(t)) this.tracker.observe(t, solution);
    }
  }

  /** What has been found so far. A run that is not over is reported as stopped where it is. */
  result(): Result {
    const { run, check, seconds } = this;
    const { problem, settings } = run.plan;
    const { t, intervals, steps } = run.progress;
    const grid = createGrid(problem.domain, settings.intervals ?? intervals);
    const prediction = predictSolitons(problem);
    const stoppedAt = run.isOver ? run.stoppedAt : t;
    const isCheckStopped = !check && this.times.checked.length > 0;
    return {
      x: nodesOn(grid),
      ...(problem.startTime ? { start: problem.startTime } : {}),
      frames: this.snapshots.map((snapshot) =>
        frameOf(run, snapshot, grid, this.asked, this.further),
      ),
      ...(run.plan.gauges && { gauges: run.recorder?.records ?? [] }),
      ...this.labels,
      ...(this.findings ?? findingsSoFar(this.tracker.findings(run.trust))),
      solitaryWaves: solitaryWavesOf(run),
      ...(prediction.heights && { predictedSolitons: prediction.heights }),
      ...(check?.errorEstimate !== undefined && { errorEstimate: check.errorEstimate }),
      ...(check && { verdict: check.verdict }),
      ...(isCheckStopped && { verdict: "not checked: it was stopped first" }),
      ...(run.scheme && { scheme: run.scheme }),
      warnings: warningsAfter(run.warnings, check),
      notes: [...run.notes, ...prediction.notes],
      ...(stoppedAt !== undefined && { stoppedAt: trueTime(problem, stoppedAt) }),
      stats: { steps, seconds },
    };
  }
}

/**
 * Maps the time since the start to the true time, for each frame that is asked for, in rising order. A time outside
 * the run is refused.
 */
export function frameTimes(
  { problem, span: { start, end } }: Plan,
  asked: readonly number[] = [start, end],
): Map<number, number> {
  const outside = asked.find(
    (t) => !(t >= start - 1e-12 * Math.abs(start) && t <= end + 1e-12 * Math.abs(end)),
  );
  if (outside !== undefined)
    throw new InputError(
      `There is no frame at ${problem.variables?.t ?? "t"} = ${outside}: the run goes from ${start} to ${end}.`,
    );
  const times = asked.map((t) => Math.max(start, Math.min(t, end))).sort((a, b) => a - b);
  return new Map(times.map((t) => [Math.min(problem.end, elapsedTime(problem, t)), t]));
}

export function frameOf(
  run: Run,
  { t, solution }: Snapshot,
  grid: Grid,
  times: ReadonlyMap<number, number>,
  further: readonly Integral[] = [],
): Frame {
  const { problem, method } = run.plan;
  // The projection of a jump overshoots it, though only until damping or dispersion acts.
  const showsStart =
    t === 0 &&
    method.adaptsGrid &&
    problem.starts.some((start) => startDetail(start, problem.domain).switches.length > 0);
  const u = showsStart
    ? sampleField(problem.start, grid, 0)
    : solution.space.sample(solution.state, grid, 0);
  const fieldValues = (): Float64Array[] =>
    showsStart
      ? problem.starts.map((start) => sampleField(start, grid, 0))
      : realFields(solution).map(({ space, state }) => space.sample(state, grid, 0));
  const exact = run.exactOn(grid, t);
  const integrals = [...run.integrals, ...further];
  const values = integrate(integrals, solution, t);
  const left = values.flatMap(({ outflow }, i) =>
    outflow === undefined ? [] : [[integrals[i].name, outflow] as const],
  );
  return {
    t: times.get(t) ?? trueTime(problem, t),
    u: Array.from(u),
    ...(!problem.form && { fields: namedFields(problem, fieldValues()) }),
    ...(problem.exact?.parts
      ? errorFromExact(problem, solution, grid, t)
      : exact && errorNorms(u, exact, grid.h)),
    integrals: Object.fromEntries(integrals.map(({ name }, i) => [name, values[i].value])),
    ...(left.length > 0 && { outflow: Object.fromEntries(left) }),
    peaks: findPeaks(curveOf(solution)),
  };
}

function namedFields({ equation }: Problem, values: readonly Float64Array[]): Frame["fields"] {
  return Object.fromEntries(
    equation.fields.map(({ name }) => {
      const [re, im] = fieldsNamed(equation, name).map((index) => Array.from(values[index]));
      return [name, equation.isComplex ? { re, im } : re];
    }),
  );
}
