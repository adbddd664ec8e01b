import type { Problem } from "../equations/problem";
import { saidTime, trueTime } from "../formula/coordinates";
import { gaugeName, type Gauge, type GaugeRecord } from "../measure/gauge";
import { Misfit } from "../measure/misfit";
import { ThinnedRecords } from "../measure/thinned-records";
import type { Evolution } from "../methods/method";
import { createGrid, type Grid } from "../space/grid";
import type { Solution, SpaceReader } from "../space/space";
import type { Warning } from "../warning";

/**
 * A record's crests are promised to this relative accuracy. Sampling and thinning may each err by
 * `RECORD_ERROR`.
 */
const CREST_ACCURACY = 0.005;
const RECORD_ERROR = 0.001;
/**
 * Floors for relative errors: a crest counts as at least the fraction `crest` of the range of u,
 * and that range as at least the fraction `range` of the greatest so far.
 */
const LEAST = { crest: 0.02, range: 1e-3 };
/**
 * Anywhere in the domain, linear interpolation in time may err by this fraction of the range of u.
 * So no wave can reach a gauge between two samples.
 */
const FIELD_ERROR = 0.01;
const ROUND_OFF = 1e-9;
const MOST_PROBE_INTERVALS = 2048;
/** The first interval between samples, and the longest, as fractions of the run. */
const GAP = { first: 1e-7, longest: 1 / 500 };
/**
 * The interval grows by at most the factor `most` at a time, and aims at `safety` times the longest
 * that is accurate enough.
 */
const GROWTH = { most: 2, safety: 0.9 };
/**
 * A step may always have `perStep` samples. It has more only while samples times unknowns, over the
 * whole run, would stay below `work`.
 */
const BUDGET = { perStep: 64, work: 4e7 };
/**
 * This many inaccurate samples in a row mean a wave that is too fast to record. Fewer mean a jump,
 * which no sampling resolves.
 */
const PERSISTENT_SAMPLES = 4;

interface Sample {
  readonly t: number;
  readonly solution: Solution;
  readonly values: number[];
  /** u at the nodes of the probe. */
  field: Float64Array;
}

/**
 * Records u at the gauges as a run goes on. Its samples are spaced by how fast u changes, and not by the steps or the
 * frames: an exponential rule can carry a wave right past a gauge in one step.
 */
export class GaugeRecorder {
  private readonly rows: ThinnedRecords;
  private readonly misfits: Misfit[];
  private probe: Grid;
  private last: Sample;
  private before?: Sample;
  private gap: number;
  private lowest = Infinity;
  private highest = -Infinity;
  /** The errors of the latest samples, and the largest error that persisted over that many. */
  private recentErrors: number[] = [];
  private worst = { t: 0, error: 0 };

  constructor(
    private readonly gauges: readonly Gauge[],
    private readonly evolution: Evolution,
    private readonly problem: Problem,
  ) {
    const { end } = problem;
    this.rows = new ThinnedRecords(gauges.length, GAP.longest * end);
    this.misfits = gauges.map(({ measured = [] }) => new Misfit(measured));
    this.probe = probeOf(evolution.space);
    this.gap = GAP.first * end;
    this.last = this.sampleAt(0);
    this.rangeOf(this.last.field);
    this.rows.add({ ...this.last, tolerances: [] });
    this.compare(0);
  }

  get records(): GaugeRecord[] {
    const shown = (t: number): number => trueTime(this.problem, t);
    return this.gauges.map(({ at, name }, i) => {
      const { t, u } = this.rows.record(i);
      const { value, due } = this.misfits[i];
      const isWhole = due > this.problem.end;
      return {
        at,
        ...(name !== undefined && { name }),
        t: t.map(shown),
        u,
        ...(value !== undefined &&
          (isWhole ? { misfit: value } : { partialMisfit: { value, until: shown(this.last.t) } })),
      };
    });
  }

  get notes(): string[] {
    return this.gauges.flatMap((gauge, i) =>
      gauge.measured && this.misfits[i].value === undefined && this.last.t === this.problem.end
        ? [`The gauge "${gaugeName(gauge)}" has no misfit: ${this.misfits[i].whyUndefined}.`]
        : [],
    );
  }

  get warning(): Warning | undefined {
    const { t, error } = this.worst;
    if (!(error > CREST_ACCURACY * (this.highest - this.lowest))) return undefined;
    const message = `Near ${saidTime(this.problem, t, 3)} u changes at a gauge more quickly than its record can follow, so the record may miss crests. Try smoother data, or an earlier end time.`;
    return { code: "coarse-record", message };
  }

  /**
   * Records up to the run's current time. It must be called after every step, since dense output
   * covers only the last one.
   */
  follow(): void {
    const { evolution } = this;
    const { end } = this.problem;
    const reached = evolution.t;
    if (!(reached > this.last.t)) return;
    if (probeOf(evolution.space).intervals !== this.probe.intervals) this.renewProbe();
    const shortest = Math.max(
      ROUND_OFF * end,
      Math.min(
        (reached - this.last.t) / BUDGET.perStep,
        (end * evolution.space.size) / BUDGET.work,
      ),
    );
    while (this.last.t < reached) this.trySample(reached, shortest);
    this.compare(reached);
  }

  private trySample(reached: number, shortest: number): void {
    const { last, before = last } = this;
    const count = Math.ceil((reached - last.t) / Math.max(this.gap, shortest));
    const next = this.sampleAt(count === 1 ? reached : last.t + (reached - last.t) / count);
    const dt = next.t - last.t;
    // Linear interpolation errs by dt²·|u_tt|/8.
    const errorOf = (a: number, b: number, c: number): number =>
      before === last
        ? 0
        : (Math.abs((c - b) / dt - (b - a) / (last.t - before.t)) * dt ** 2) /
          (4 * (next.t - before.t));

    const range = this.rangeOf(next.field);
    const errors = next.values.map((u, i) => errorOf(before.values[i], last.values[i], u));
    const tolerances = next.values.map(
      (u) => RECORD_ERROR * Math.min(range, Math.max(Math.abs(u), LEAST.crest * range)),
    );
    let fieldError = 0;
    for (let i = 0; i < next.field.length; i++)
      fieldError = Math.max(fieldError, errorOf(before.field[i], last.field[i], next.field[i]));
    const excess =
      Math.max(fieldError / (FIELD_ERROR * range), ...errors.map((e, i) => e / tolerances[i])) || 0;

    const isForced = this.gap <= shortest || dt <= shortest;
    const wanted = (GROWTH.safety * dt) / Math.sqrt(excess);
    this.gap = Math.min(
      wanted,
      Math.max(this.gap, GROWTH.most * dt),
      GAP.longest * this.problem.end,
    );
    if (excess > 1 && !isForced) return;
    [this.before, this.last] = [last, next];
    this.rows.add({ t: next.t, values: next.values, tolerances });
    this.recentErrors = [...this.recentErrors.slice(1 - PERSISTENT_SAMPLES), Math.max(...errors)];
    const persistent = Math.min(...this.recentErrors);
    if (persistent > this.worst.error) this.worst = { t: next.t, error: persistent };
  }

  /** From the lowest u to the highest, with a floor for a wave that has died away or is level. */
  private rangeOf(field: Float64Array): number {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < field.length; i++) {
      if (field[i] < low) low = field[i];
      if (field[i] > high) high = field[i];
    }
    this.lowest = Math.min(this.lowest, low);
    this.highest = Math.max(this.highest, high);
    const { lowest, highest } = this;
    const noise = (ROUND_OFF / RECORD_ERROR) * Math.max(-lowest, highest);
    return Math.max(high - low, LEAST.range * (highest - lowest), noise);
  }

  /** Adds the readings up to a time to the misfits. Gauges that were read together share one solution. */
  private compare(reached: number): void {
    const { misfits, gauges } = this;
    for (let t; (t = Math.min(...misfits.map(({ due }) => due))) <= reached;) {
      const { space, state } = this.evolution.solutionAt(t);
      for (const [i, misfit] of misfits.entries())
        if (misfit.due === t) misfit.add(space.valueAt(state, gauges[i].at, 0));
    }
  }

  private sampleAt(t: number): Sample {
    const solution = this.evolution.solutionAt(t);
    const { space, state } = solution;
    const values = this.gauges.map(({ at }) => space.valueAt(state, at, 0));
    return { t, solution, values, field: space.sample(state, this.probe, 0) };
  }

  private renewProbe(): void {
    this.probe = probeOf(this.evolution.space);
    for (const sample of [this.last, this.before ?? this.last])
      sample.field = sample.solution.space.sample(sample.solution.state, this.probe, 0);
  }
}

/** The grid of a graded mesh has its finest spacing everywhere, and so far more nodes than u has unknowns. */
function probeOf({ grid, size }: SpaceReader): Grid {
  return createGrid(grid, Math.min(MOST_PROBE_INTERVALS, grid.intervals, 2 * size));
}
