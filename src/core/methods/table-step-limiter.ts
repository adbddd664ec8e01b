import type { Wavemaker } from "../equations/driving";
import { lagrangeWeights } from "../numerics/lagrange";
import { lastAtMost } from "../numerics/binary-search";
import { radauPoints } from "../numerics/quadrature";
import { ESTIMATE_ORDER } from "../time/adaptive-rule";
import { counted } from "../wording";

/** Where a step between fixed ends looks at the end values, as shares of its length. */
const NODES = [0, ...radauPoints(ESTIMATE_ORDER)];
/** Empirical: lengths within this factor are alike. A step as long as the last needs no matrices factored anew. */
const STRETCH = 1.01;
/** Empirical: a knot within this share of the run has been reached. */
const ROUND_OFF = 1e-13;
/** Empirical: the error of a time, as a share of it, once many steps have been added up. */
const TIME_ERROR = 8 * Number.EPSILON;
/** Empirical: the way to a reading is cut into at most so many equal steps. */
const MOST_PARTS = 8;
/** Empirical: a table with more readings than this is not followed through its noise, but by so many steps in the run. */
const DENSE = { readings: 6000, steps: 1500 };
/** Empirical: noise keeps a step's polynomial within so many times the residual that this share of the readings stay below. */
const NOISE = { share: 0.75, times: 5 };

/** A step that has seen all of a table. */
export interface TableStep {
  readonly dt: number;
  /** The noise that it passes over, in units of u, and that as a clause. */
  readonly noise?: { readonly size: number; readonly cause: string };
}

/**
 * Keeps adaptive steps from passing over anything in a wavemaker's table. A step spans several readings only if the
 * polynomial through its nodes follows them all. Otherwise it ends on a reading, and so sees a plain cubic.
 */
export class TableStepLimiter {
  /** For a dense table: how far its noise reaches. */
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
    this.noise = NOISE.times * residuals[Math.floor(NOISE.share * residuals.length)];
  }

  /** The step from t, no longer than `wanted`. A part of the table may be missed if it changes u by less than `negligible`. */
  strideFrom(t: number, wanted: number, negligible: number): TableStep {
    const { name, effect, table } = this.wavemaker;
    const allowed = negligible / effect;
    const dt = this.likeLast(t, this.longestWithin(t, wanted, allowed), wanted, allowed);
    const floor = wanted < (STRETCH * this.end) / DENSE.steps ? wanted : this.end / DENSE.steps;
    const isCrawling = this.noise > allowed && STRETCH * dt < floor;
    if (isCrawling && this.follows(t, floor, this.noise)) {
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
      const parts = Math.ceil(ahead / (STRETCH * wanted));
      const isNear = parts > 1 && parts <= MOST_PARTS && !this.follows(t, ahead + wanted, allowed);
      return isNear ? Math.min(wanted, ahead / parts) : wanted;
    }
    if (this.follows(t, wanted, allowed)) return wanted;
    while (count > 1 && !this.follows(t, knots[reached + count] - t, allowed))
      count = Math.ceil(count / 2);
    return knots[reached + count] - t;
  }

  /** For a step that the table cuts short: the length of the last one, if that is about the same and will do. */
  private likeLast(t: number, dt: number, wanted: number, allowed: number): number {
    const last = this.lastLength;
    const isAlike = last < STRETCH * dt && dt < STRETCH * last && Math.max(dt, last) < wanted;
    return isAlike && this.follows(t, last, allowed) ? last : dt;
  }

  private follows(t: number, dt: number, allowed: number): boolean {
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
