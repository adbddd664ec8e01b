import { largest } from "../numerics/vectors";
import { modulusAt, sampleModulus } from "../space/modulus";
import { realFields, type Solution } from "../space/space";
import type { Curve } from "./lone-crests";

/**
 * A start has a background level if the given `fraction` of it is within `flatness` of its median, and the median
 * exceeds `least`. Those two are relative to max|u|.
 */
const LEVEL = { fraction: 0.4, flatness: 1e-4, least: 0.01 };

/** The first unknown, or its modulus, above a level. */
export function heightCurve(solution: Solution, isComplex: boolean, level = 0): Curve {
  const [re, im] = realFields(solution);
  const { space, state } = re;
  return {
    grid: space.grid,
    at: (x, order) =>
      (isComplex ? modulusAt([re, im], x, order) : space.valueAt(state, x, order)) -
      (order === 0 ? level : 0),
    sample: (grid) =>
      (isComplex ? sampleModulus([re, im], grid, 0) : space.sample(state, grid, 0)).map(
        (u) => u - level,
      ),
  };
}

/** |u_x|, in which a kink is a crest. The sign is left out since a kink may come round a periodic domain as an antikink. */
export function slopeCurve(solution: Solution): Curve {
  const [{ space, state }] = realFields(solution);
  return {
    grid: space.grid,
    at(x, order) {
      const slope = space.valueAt(state, x, 1);
      return order === 0 ? Math.abs(slope) : Math.sign(slope) * space.valueAt(state, x, order + 1);
    },
    sample: (grid) => space.sample(state, grid, 1).map(Math.abs),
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
