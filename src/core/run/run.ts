import { secondsFor } from "../clock";
import type { Trust } from "../collision/tracked-run";
import { lineOf } from "../equations/open/line-of";
import { Breakdown, unlessRefused } from "../errors";
import { saidTime } from "../formula/coordinates";
import { DriftMonitor } from "../measure/drift-monitor";
import { BoundaryMonitor } from "../measure/boundary-monitor";
import type { Gauge } from "../measure/gauge";
import type { Integral } from "../measure/integrals";
import { invariantsOf } from "../measure/invariants";
import { LateSolutions, type Snapshot } from "../measure/late-solutions";
import { MassMonitor } from "../measure/mass-monitor";
import { Outflow } from "../measure/outflow";
import { problemWarnings } from "../measure/problem-warnings";
import type { Evolution } from "../methods/method";
import { methodNamed } from "../methods/registry";
import type { SchemeAnalysis } from "../methods/scheme/analysis";
import type { Plan } from "../scenario/prepare";
import { sampleField, type Grid } from "../space/grid";
import type { Warning, WarningCode } from "../warning";
import { GaugeRecorder } from "./gauge-recorder";
import { startEvolution } from "./open-evolution";

export type { Snapshot };

export interface Progress {
  readonly t: number;
  readonly steps: number;
  readonly dt: number;
  readonly intervals: number;
}

/** The times that cut a run into `count` equal parts, from 0 to exactly its end. */
export function evenTimes(end: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => end * (i / count));
}

/**
 * The conserved quantities and the boundaries are checked this many times, whichever frames are
 * asked for.
 */
const DRIFT_CHECKS = 25;
/**
 * Warnings that an unstable step causes. They are hidden then, since their advice to refine the
 * grid would make it worse.
 */
const SYMPTOMS: readonly WarningCode[] = ["under-resolved", "invariant-drift", "touches-boundary"];
const NONE: readonly Snapshot[] = [];

/** Solves a plan step by step, so that the caller can stop, or do something else, between steps. */
export class Run {
  /** The integrals to report: the scenario's own, or else what the problem conserves. */
  readonly integrals: readonly Integral[];
  /** The last time reached before a breakdown, if there was one. */
  stoppedAt?: number;
  readonly evolution: Evolution;
  readonly recorder?: GaugeRecorder;
  readonly late: LateSolutions;
  private readonly outflow?: Outflow;
  private readonly drift: DriftMonitor;
  private readonly ends: BoundaryMonitor;
  private readonly mass?: MassMonitor;
  private readonly ownWarnings: Warning[];
  private analysis?: SchemeAnalysis;
  private framesGiven = 0;
  private nextCheck = 0;

  /** `times` are those of the snapshots wanted, in rising order. `gauges` are recorded whatever those times are. */
  constructor(
    readonly plan: Plan,
    private readonly times: readonly number[],
    gauges: readonly Gauge[] = [],
  ) {
    const { problem, method, settings } = plan;
    this.ownWarnings = [...(plan.doubt ? [plan.doubt] : []), ...problemWarnings(problem)];
    this.evolution = startEvolution(method, problem, settings);
    const advice =
      this.evolution.accuracy !== undefined
        ? "Try a smaller tolerance."
        : "Try a shorter time step or more intervals.";
    const start = this.evolution.solutionAt(0);
    const line = lineOf(problem);
    this.outflow = line && !problem.ends ? new Outflow(line, this.evolution) : undefined;
    const invariants = line
      ? (this.outflow?.invariants ?? [])
      : invariantsOf(problem, this.evolution.space.ends);
    this.drift = new DriftMonitor(invariants, start, advice, problem);
    this.ends = new BoundaryMonitor(problem, start);
    this.mass = MassMonitor.for(problem, start);
    this.late = new LateSolutions(start, problem.end);
    if (gauges.length > 0) this.recorder = new GaugeRecorder(gauges, this.evolution, problem);
    this.integrals = plan.integrals ?? invariants;
  }

  get isOver(): boolean {
    return this.stoppedAt !== undefined || this.evolution.t === this.plan.problem.end;
  }

  /** The time reached, the steps taken, and the present step and grid. */
  get progress(): Progress {
    const { t, steps, dt, space } = this.evolution;
    return { t, steps, dt, intervals: space.grid.intervals };
  }

  get warnings(): Warning[] {
    const { ownWarnings, evolution, ends, drift } = this;
    return (
      [
        ...ownWarnings,
        ...(evolution.methodWarnings?.() ?? []),
        evolution.space.warning,
        ...evolution.warnings,
        ends.warning,
        drift.warning,
      ]
        .concat(this.recorder?.warning)
        .filter((warning) => warning !== undefined)
        .filter(({ code }) => !(this.isUnstable && SYMPTOMS.includes(code)))
        // A run that stops has no error at the end to speak of.
        .filter(({ code }) => code !== "tolerance-missed" || this.stoppedAt === undefined)
        .filter(({ code }, i, all) => all.findIndex((other) => other.code === code) === i)
    );
  }

  get notes(): string[] {
    return [...this.plan.notes, ...this.evolution.notes, ...(this.recorder?.notes ?? [])];
  }

  /** What the Taylor series of a typed scheme show, on this run's grid. */
  get scheme(): SchemeAnalysis | undefined {
    const { method, problem, options } = this.plan;
    const { space, dt } = this.evolution;
    return (this.analysis ??= method.analyse?.(problem, options, space.grid.h, dt));
  }

  /** How far the result can be trusted, for judging a collision. Only `auto` promises an accuracy. */
  get trust(): Trust {
    const { accuracy } = this.evolution;
    const bearsOnAccuracy = ({ code }: Warning): boolean =>
      code !== "tolerance-missed" && code !== "ambiguous-reading";
    return { accuracy, hasWarnings: this.warnings.some(bearsOnAccuracy) };
  }

  /** Takes about one step, and returns the snapshots that it passed. */
  advance(): readonly Snapshot[] {
    const { evolution } = this;
    const snapshots = this.dueSnapshots();
    try {
      const from = evolution.t;
      evolution.advance();
      const isDue = evolution.t > this.nextCheck || this.isOver;
      if (evolution.t > from) this.mass?.look(evolution, isDue);
    } catch (error) {
      if (!(error instanceof Breakdown)) throw error;
      this.stoppedAt = evolution.t;
      this.ownWarnings.unshift({
        code: "breakdown",
        message: `The run stopped at ${saidTime(this.plan.problem, evolution.t)}. ${this.isUnstable ? "The solution blew up." : (this.mass?.causeIn(evolution) ?? error.message)}`,
      });
      return snapshots;
    }
    this.recorder?.follow();
    this.outflow?.follow();
    this.late.follow(evolution);
    if (evolution.t > this.nextCheck || this.isOver) {
      const solution = evolution.solutionAt(evolution.t);
      this.drift.look(solution, evolution.t);
      this.ends.look(solution, evolution.t);
      this.nextCheck = evolution.t + this.plan.problem.end / DRIFT_CHECKS;
    }
    const passed =
      snapshots === NONE ? this.dueSnapshots() : [...snapshots, ...this.dueSnapshots()];
    if (this.isOver) evolution.release?.();
    return passed;
  }

  /** The exact solution at the nodes, if one is known at that time. */
  exactOn(grid: Grid, t: number): Float64Array | undefined {
    const { exact } = this.plan.problem;
    return exact && t <= exact.until ? sampleField(exact.field, grid, t) : undefined;
  }

  private get isUnstable(): boolean {
    const { evolution } = this;
    return [...evolution.warnings, ...(evolution.methodWarnings?.() ?? [])].some(
      ({ code }) => code === "unstable-step",
    );
  }

  private dueSnapshots(): readonly Snapshot[] {
    if (!(this.times[this.framesGiven] <= this.evolution.t)) return NONE;
    const snapshots: Snapshot[] = [];
    while (this.times[this.framesGiven] <= this.evolution.t) {
      const t = this.times[this.framesGiven++];
      snapshots.push({ t, solution: this.evolution.solutionAt(t) });
    }
    return snapshots;
  }
}

/** A run of the same problem by `auto`, unless that refuses it. */
export function runByAuto(
  plan: Plan,
  tolerance: number,
  times: readonly number[],
): Run | undefined {
  const method = methodNamed("auto");
  return unlessRefused(
    () => new Run({ ...plan, method, options: {}, settings: { tolerance } }, times),
  );
}

/** Hands over each snapshot on the way to the end, and returns the seconds spent stepping. */
export function runToEnd(run: Run, take: (snapshot: Snapshot) => void): number {
  let seconds = 0;
  while (!run.isOver) {
    let passed = NONE;
    seconds += secondsFor(() => {
      while (passed.length === 0 && !run.isOver) passed = run.advance();
    });
    passed.forEach(take);
  }
  return seconds;
}
