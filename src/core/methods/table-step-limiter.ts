import type { Wavemaker } from "../equations/driving";
import { lagrangeWeights } from "../numerics/lagrange";
import { lastAtMost } from "../numerics/binary-search";
import { radauPoints } from "../numerics/quadrature";
import { ESTIMATE_ORDER } from "../time/adaptive-rule";
import { counted } from "../wording";

/** The fractions of a step at which the Radau method evaluates the boundary values. */
const NODES = [0, ...radauPoints(ESTIMATE_ORDER)];
/**
 * Empirical: a step may be changed by this ratio to equal the last one, whose factored matrices it
 * can then reuse.
 */
const SIMILAR_RATIO = 1.01;
/** Empirical: a knot counts as reached within this fraction of the run. */
const ROUND_OFF = 1e-13;
/** Empirical: the relative round-off in a time that is the sum of many steps. */
const TIME_ERROR = 8 * Number.EPSILON;
/** Empirical: the time to the next reading is divided into at most this many equal steps. */
const MOST_PARTS = 8;
/**
 * Empirical: in a table with more than this many `readings`, noise does not shorten the steps below
 * end/`steps`.
 */
const DENSE = { readings: 6000, steps: 1500 };
/** Empirical: the noise level is `times` the quantile `fraction` of the readings' residuals. */
const NOISE = { fraction: 0.75, times: 5 };

/** A step that misses nothing in a table but its noise. */
export interface TableStep {
  readonly dt: number;
  /** The noise that it ignores, in units of u, with a clause that names the cause. */
  readonly noise?: { readonly size: number; readonly cause: string };
}

/**
 * Limits adaptive steps so that they miss no feature of a wavemaker's table. A step spans several
 * readings only if the polynomial through its nodes matches them all. Otherwise it ends on a
 * reading, and so covers a single cubic piece.
 */
export class TableStepLimiter {
  /** The noise level of a dense table, and otherwise 0. */
  private readonly noise: number = 0;
  private readonly weights = new Float64Array(NODES.length);
  private lastLength = 0;

  constructor(
    private readonly wavemaker: Wavemaker,
    private readonly end: number,
  ) {
    const { table } = wavemaker;
    if (table.knots.length <= DENSE.readings) return;
    const residuals = Float64Array.from(table.residuals()).sort();
    this.noise = NOISE.times * residuals[Math.floor(NOISE.fraction * residuals.length)];
  }

  /** The step from t, no longer than `wanted`. A part of the table may be missed if it changes u by less than `negligible`. */
  stepFrom(t: number, wanted: number, negligible: number): TableStep {
    const { name, effect, table } = this.wavemaker;
    const allowed = negligible / effect;
    const dt = this.reusingLastLength(t, this.longestWithin(t, wanted, allowed), wanted, allowed);
    const floor =
      wanted < (SIMILAR_RATIO * this.end) / DENSE.steps ? wanted : this.end / DENSE.steps;
    const isLimitedByNoise = this.noise > allowed && SIMILAR_RATIO * dt < floor;
    if (isLimitedByNoise && this.interpolatesTable(t, floor, this.noise)) {
      const cause = `the ${name} is noisy, and with ${counted(table.knots.length - 2)} readings too long to follow one by one`;
      return { dt: floor, noise: { size: this.noise * effect, cause } };
    }
    this.lastLength = dt;
    // The round-off of t itself is noise in a value that changes quickly.
    const slope = Math.abs(table.valueAt(t + dt) - table.valueAt(t)) / dt;
    const size = slope * TIME_ERROR * (t + dt) * effect;
    return { dt, noise: { size, cause: `the ${name} all but jumps` } };
  }

  private longestWithin(t: number, wanted: number, allowed: number): number {
    const { knots } = this.wavemaker.table;
    const reached = lastAtMost(knots, t + ROUND_OFF * this.end);
    let count = lastAtMost(knots, t + wanted - ROUND_OFF * this.end) - reached;
    if (count <= 0) {
      // Equal steps up to a corner that lies a little way ahead share their matrices.
      const ahead = knots[reached + 1] - t;
      const parts = Math.ceil(ahead / (SIMILAR_RATIO * wanted));
      const isNear =
        parts > 1 && parts <= MOST_PARTS && !this.interpolatesTable(t, ahead + wanted, allowed);
      return isNear ? Math.min(wanted, ahead / parts) : wanted;
    }
    if (this.interpolatesTable(t, wanted, allowed)) return wanted;
    while (count > 1 && !this.interpolatesTable(t, knots[reached + count] - t, allowed))
      count = Math.ceil(count / 2);
    return knots[reached + count] - t;
  }

  /**
   * For a step that the table shortens: the length of the last step instead, if that is similar and
   * accurate enough.
   */
  private reusingLastLength(t: number, dt: number, wanted: number, allowed: number): number {
    const last = this.lastLength;
    const isAlike =
      last < SIMILAR_RATIO * dt && dt < SIMILAR_RATIO * last && Math.max(dt, last) < wanted;
    return isAlike && this.interpolatesTable(t, last, allowed) ? last : dt;
  }

  private interpolatesTable(t: number, dt: number, allowed: number): boolean {
    const { weights } = this;
    const { table } = this.wavemaker;
    const values = NODES.map((node) => table.valueAt(t + node * dt));
    const polynomial = (time: number): number => {
      lagrangeWeights(NODES, (time - t) / dt, weights);
      return values.reduce((sum, value, i) => sum + weights[i] * value, 0);
    };
    return table.isNear(polynomial, t, t + dt, allowed);
  }
}
