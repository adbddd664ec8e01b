import type { Driving, Source, UnresolvedFeature } from "../equations/driving";
import { between, type Interval } from "../formula/bounds/interval";
import { TableStepLimiter, type TableStep } from "./table-step-limiter";

/**
 * Empirical: a feature of the data may be missed if it changes u by less than this fraction of the
 * error allowed.
 */
const NEGLIGIBLE_FRACTION = 0.1;
/**
 * Empirical: a step is reduced by this `factor` at a time, but not below the fraction `shortest` of
 * the run.
 */
const REDUCTION = { factor: 0.5, shortest: 1e-14 };

/** A step that misses no feature of the data. */
export interface PlannedStep extends TableStep {
  /**
   * The exact time that it reaches, if it lands on the end, a discontinuity or a table's reading. A
   * frame at a discontinuity shows u just before it.
   */
  readonly landsOn?: number;
}

/** Limits adaptive steps so that they miss no feature of the forcing or the boundary values. */
export class DataStepLimiter {
  private nextDiscontinuity?: Interval;
  private readonly tables: readonly TableStepLimiter[];

  /**
   * `widestNodeGap` is the longest fraction of a step in which the time rule does not evaluate the
   * data.
   */
  constructor(
    private readonly driving: Driving,
    private readonly end: number,
    private readonly widestNodeGap: number,
  ) {
    this.tables = driving.wavemakers.map((wavemaker) => new TableStepLimiter(wavemaker, end));
    this.nextDiscontinuity = driving.nextSwitch(0);
  }

  /**
   * If a discontinuity lies at t, or too near it for a step: moves past it, and returns the times
   * just before and after it.
   */
  passDiscontinuity(t: number): Interval | undefined {
    let passed: Interval | undefined;
    while (
      this.nextDiscontinuity &&
      this.nextDiscontinuity.low <= (passed?.high ?? t) &&
      this.nextDiscontinuity.high < this.end
    ) {
      passed = between(
        Math.max(0, (passed ?? this.nextDiscontinuity).low),
        this.nextDiscontinuity.high,
      );
      this.nextDiscontinuity = this.driving.nextSwitch(passed.high);
    }
    return passed;
  }

  /**
   * The step from t. It is at most `wanted`, or 1% more to land on a stop. `allowed` is the error
   * allowed in u.
   */
  stepFrom(t: number, wanted: number, spacing: number, allowed: number): PlannedStep {
    const { nextDiscontinuity, end } = this;
    const stop = nextDiscontinuity && nextDiscontinuity.low > t ? nextDiscontinuity.low : end;
    let dt = t + 1.01 * wanted >= stop ? stop - t : wanted;
    const missesFeature = (): boolean =>
      this.driving.unresolvedInTime(
        between(t, t + dt),
        this.widestNodeGap * dt,
        spacing,
        negligible(allowed),
      ) !== undefined;
    while (dt > REDUCTION.shortest * end && missesFeature()) dt *= REDUCTION.factor;
    const step = this.limitedByTables(t, dt, allowed);
    // `landsOn` tells the controller not to reduce the next step because a table shortened this
    // one.
    if (step.dt < dt) return { ...step, landsOn: t + step.dt };
    return dt < stop - t
      ? step
      : { ...step, landsOn: Math.min(end, nextDiscontinuity?.high ?? end) };
  }

  /** A step that one table shortens is checked against the others again. */
  private limitedByTables(t: number, dt: number, allowed: number): TableStep {
    const steps = this.tables.map((table) => table.stepFrom(t, dt, NEGLIGIBLE_FRACTION * allowed));
    const shortest = Math.min(dt, ...steps.map((step) => step.dt));
    if (shortest < dt && steps.length > 1) return this.limitedByTables(t, shortest, allowed);
    const sizeOf = ({ noise }: TableStep): number => noise?.size ?? 0;
    return steps.sort((a, b) => sizeOf(b) - sizeOf(a))[0] ?? { dt };
  }

  /**
   * A feature of the forcing or a coefficient that could lie between the nodes of a grid during a
   * step.
   */
  unresolvedOnGrid(
    t: number,
    dt: number,
    spacingIn: (x: Interval) => number,
    allowed: number,
  ): UnresolvedFeature | undefined {
    return this.driving.unresolvedInSpace(between(t, t + dt), spacingIn, negligible(allowed));
  }
}

function negligible(allowed: number): (source: Source) => number {
  return ({ effect }) => (NEGLIGIBLE_FRACTION * allowed) / effect;
}
