import { largest } from "../numerics/vectors";
import type { Grid } from "../space/grid";
import { modulusAt, sampleModulus } from "../space/modulus";
import { realFields, type Solution } from "../space/space";

/** A function of x, with its derivatives. Its `grid` resolves it. */
export interface Curve {
  readonly grid: Grid;
  /** That of its space. */
  readonly waveHeight?: number;
  at(x: number, order: number): number;
  sample(grid: Grid, order: number): Float64Array;
}

/**
 * A start has a background level if the given `fraction` of it is within `flatness` of its median, and the median
 * exceeds `least`. Those two are relative to max|u|.
 */
const LEVEL = { fraction: 0.4, flatness: 1e-4, least: 0.01 };

export function curveOf({ space, state }: Solution): Curve {
  return {
    grid: space.grid,
    waveHeight: space.waveHeight,
    at: (x, order) => space.valueAt(state, x, order),
    sample: (grid, order) => space.sample(state, grid, order),
  };
}

/**
 * The first unknown, or its modulus. The fields are separated once here, as a space of several would do so for every
 * value.
 */
export function firstUnknown(solution: Solution, isComplex: boolean): Curve {
  const [re, im] = realFields(solution);
  if (!isComplex) return curveOf(re);
  return {
    grid: re.space.grid,
    waveHeight: re.space.waveHeight,
    at: (x, order) => modulusAt([re, im], x, order),
    sample: (grid, order) => sampleModulus([re, im], grid, order),
  };
}

/** A curve measured from a level. */
export function lowered(curve: Curve, level: number): Curve {
  if (level === 0) return curve;
  const drop = (order: number): number => (order === 0 ? level : 0);
  return {
    grid: curve.grid,
    waveHeight: curve.waveHeight,
    at: (x, order) => curve.at(x, order) - drop(order),
    sample: (grid, order) => curve.sample(grid, order).map((u) => u - drop(order)),
  };
}

/**
 * |u_x|, in which a kink is a crest. The sign is left out since a kink may come round a periodic domain as an antikink.
 * Its derivatives are given at points, but not sampled.
 */
export function slopeCurve(u: Curve): Curve {
  return {
    grid: u.grid,
    at(x, order) {
      const slope = u.at(x, 1);
      return order === 0 ? Math.abs(slope) : Math.sign(slope) * u.at(x, order + 1);
    },
    sample: (grid) => u.sample(grid, 1).map(Math.abs),
  };
}

/** The constant other than 0 on which the waves in these samples stand, as dark solitons do, or else 0. */
export function levelUnder(u: Float64Array): number {
  const median = u.slice().sort()[u.length >> 1];
  const size = largest(u);
  const flat = u.filter((value) => Math.abs(value - median) < LEVEL.flatness * size);
  return flat.length > LEVEL.fraction * u.length && Math.abs(median) > LEVEL.least * size
    ? median
    : 0;
}
