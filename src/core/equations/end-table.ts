import { lagrangeWeights } from "../numerics/lagrange";
import { lastAtMost } from "../numerics/binary-search";
import { monotoneCubic } from "../numerics/monotone-cubic";
import { largest } from "../numerics/vectors";

/**
 * A mismatch at t = 0 between the start and the table counts as measurement noise up to this fraction of the table's
 * range.
 */
const SMALL_GAP = 0.05;
/** Such a mismatch is blended out within this fraction of the run, and before the first reading after t = 0. */
const ONSET = 0.01;
/**
 * The least gap between readings, as a fraction of the run. It leaves room for a step between two that describe a
 * jump.
 */
const CLOSEST = 1e-12;

/** An end value that follows a table of readings, as at a wavemaker. It is a monotone piecewise cubic in t. */
export class EndTable {
  /** The curve through the readings, which stays level before the first and after the last. */
  readonly valueAt: (t: number) => number;
  /** The times at which the pieces join, from 0 to the end of the run. Level pieces count as one. */
  readonly knots: readonly number[];
  /** The largest |value| at a knot. */
  readonly peak: number;
  /** The time taken to blend from the start's value into the table, if that is done. */
  readonly onset?: number;

  /** The times rise. `startValue` is what the start has at this end. */
  constructor(
    given: readonly number[],
    values: readonly number[],
    end: number,
    startValue: number,
  ) {
    const times = [...given];
    for (let i = 1; i < times.length; i++)
      times[i] = Math.max(times[i], times[i - 1] + CLOSEST * end);
    const curve = monotoneCubic(times, values);
    const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
    const gap = startValue - curve(0);
    const isEased = end > 0 && gap !== 0 && Math.abs(gap) <= SMALL_GAP * range;
    const onset = Math.min(ONSET * end, times.find((t) => t > 0) ?? Infinity);
    this.onset = isEased ? onset : undefined;
    this.valueAt = isEased ? (t) => curve(t) + gap * Math.max(0, 1 - t / onset) ** 3 : curve;
    const isLevel = (i: number): boolean =>
      (values[i - 1] ?? values[i]) === values[i] && (values[i + 1] ?? values[i]) === values[i];
    const inner = times.filter((t, i) => t > (this.onset ?? 0) && t < end && !isLevel(i));
    this.knots = [0, ...(isEased ? [onset] : []), ...inner, end];
    this.peak = largest(this.knots.map(this.valueAt));
  }

  /** For each knot with two more on either side: how far its value is from the cubic through those four. */
  residuals(): number[] {
    const { knots, valueAt } = this;
    const weights = new Float64Array(4);
    return knots.slice(2, -2).map((t, i) => {
      const others = [knots[i], knots[i + 1], knots[i + 3], knots[i + 4]];
      lagrangeWeights(others, t, weights);
      return Math.abs(others.reduce((rest, s, n) => rest - weights[n] * valueAt(s), valueAt(t)));
    });
  }

  /**
   * A knot at which linear interpolation between steps of length dt is in error by more than `allowed`, if there is
   * one.
   */
  missedBy(dt: number, allowed: number): number | undefined {
    const { knots, valueAt } = this;
    return knots.find((t) => {
      const before = dt * Math.floor(t / dt);
      const chord =
        valueAt(before) + ((t - before) / dt) * (valueAt(before + dt) - valueAt(before));
      return Math.abs(chord - valueAt(t)) > allowed;
    });
  }

  /** Whether a smooth function keeps within `allowed` of the curve from one time to another: at the knots, and midway between them. */
  isNear(smooth: (t: number) => number, from: number, to: number, allowed: number): boolean {
    const { knots, valueAt } = this;
    const isNearAt = (t: number): boolean => Math.abs(valueAt(t) - smooth(t)) <= allowed;
    for (let i = lastAtMost(knots, from) + 1, t = from; t < to; i++) {
      const next = Math.min(to, knots[i] ?? Infinity);
      if (!isNearAt((t + next) / 2) || !isNearAt(next)) return false;
      t = next;
    }
    return true;
  }
}
