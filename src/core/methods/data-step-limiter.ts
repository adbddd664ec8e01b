import type { Driving, Source, UnresolvedFeature } from "../equations/driving";
import { between, type Interval } from "../formula/bounds/interval";
import { TableStepLimiter, type TableStep } from "./table-step-limiter";

/** Empirical: a part of the data may be missed if it changes u by less than this share of the error allowed. */
const MISSED_SHARE = 0.1;
/** Empirical: a step is cut down by this factor at a time, and no further than to this share of the run. */
const CUT = { factor: 0.5, shortest: 1e-14 };

/** A step that meets everything in the data. */
export interface PlannedStep extends TableStep {
  /** The time that it counts as reaching, if it lands on the end, on a switch or in a table. A frame on a switch shows u before it. */
  readonly landsOn?: number;
}

/** Keeps adaptive steps from passing over anything in the forcing or the end values. */
export class DataStepLimiter {
  /** The next switch. */
  private ahead?: Interval;
  private readonly tables: readonly TableStepLimiter[];

  /** `gapShare` is the longest part of a step in which the time rule does not look at the data. */
  constructor(
    private readonly driving: Driving,
    private readonly end: number,
    private readonly gapShare: number,
  ) {
    this.tables = driving.wavemakers.map((wavemaker) => new TableStepLimiter(wavemaker, end));
    this.ahead = driving.nextSwitch(0);
  }

  /** If a switch lies at t, or too near it for a step: the times just before and after it. The watch then looks to the next. */
  passSwitch(t: number): Interval | undefined {
    let passed: Interval | undefined;
    while (this.ahead && this.ahead.low <= (passed?.high ?? t) && this.ahead.high < this.end) {
      passed = between(Math.max(0, (passed ?? this.ahead).low), this.ahead.high);
      this.ahead = this.driving.nextSwitch(passed.high);
    }
    return passed;
  }

  /** The step from t, no longer than `wanted` but for a hair. `allowed` is the error allowed in u. */
  strideFrom(t: number, wanted: number, spacing: number, allowed: number): PlannedStep {
    const { ahead, end } = this;
    const stop = ahead && ahead.low > t ? ahead.low : end;
    let dt = t + 1.01 * wanted >= stop ? stop - t : wanted;
    const hides = (): boolean =>
      this.driving.unresolvedInTime(
        between(t, t + dt),
        this.gapShare * dt,
        spacing,
        negligible(allowed),
      ) !== undefined;
    while (dt > CUT.shortest * end && hides()) dt *= CUT.factor;
    const stride = this.throughTables(t, dt, allowed);
    // A step that a table cut short says nothing against the length that was wanted.
    if (stride.dt < dt) return { ...stride, landsOn: t + stride.dt };
    return dt < stop - t ? stride : { ...stride, landsOn: Math.min(end, ahead?.high ?? end) };
  }

  /** A step that one table shortens is put to the others again. */
  private throughTables(t: number, dt: number, allowed: number): TableStep {
    const strides = this.tables.map((table) => table.strideFrom(t, dt, MISSED_SHARE * allowed));
    const shortest = Math.min(dt, ...strides.map((stride) => stride.dt));
    if (shortest < dt && strides.length > 1) return this.throughTables(t, shortest, allowed);
    const sizeOf = ({ noise }: TableStep): number => noise?.size ?? 0;
    return strides.sort((a, b) => sizeOf(b) - sizeOf(a))[0] ?? { dt };
  }

  /** A part of the forcing that could lie between the nodes of a grid during a step. */
  unseenOnGrid(
    t: number,
    dt: number,
    spacingIn: (x: Interval) => number,
    allowed: number,
  ): UnresolvedFeature | undefined {
    return this.driving.unresolvedInSpace(between(t, t + dt), spacingIn, negligible(allowed));
  }
}

function negligible(allowed: number): (source: Source) => number {
  return ({ effect }) => (MISSED_SHARE * allowed) / effect;
}
