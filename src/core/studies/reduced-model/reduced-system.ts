import type { NormalForm } from "../../equations/normal-form";
import { SparseRows } from "../../numerics/linear/sparse-rows";
import { BandedSystem } from "../../space/banded/assembly";
import type { Linearisation } from "../../space/linearisations";
import { memoized } from "../../space/pointwise-terms";
import type { Space, System } from "../../space/space";
import type { Quadrature } from "./modes";

/** Picard iteration: N is taken from the previous iterate, so the small matrix is factored only once. */
const lagged: Linearisation = (nonlinear) => ({ slopes: [], offset: nonlinear });

/**
 * Galerkin's method with some modes as both trial and test functions. N is still integrated over the whole grid.
 * Derivatives beyond the splines' degree move onto the test functions; the end conditions leave no end terms.
 */
export function reducedSystem(
  form: NormalForm,
  space: Space,
  degree: number,
  { points, weights }: Quadrature,
  modes: readonly Float64Array[],
): System {
  const table = (order: number, isWeighted: boolean): SparseRows =>
    new SparseRows(points.length, (i) =>
      modes.map((mode, j) => [
        j,
        (isWeighted ? weights[i] : 1) * space.valueAt(mode, points[i], order),
      ]),
    );
  const [trial, test] = [false, true].map((isWeighted) =>
    memoized((order) => table(order, isWeighted)),
  );
  return new BandedSystem(
    form,
    {
      size: modes.length,
      isPeriodic: false,
      endRows: [],
      points,
      test: test(0),
      trial,
      derivative(order) {
        const moved = Math.max(0, order - degree);
        return [[test(moved), trial(order - moved), (-1) ** moved]];
      },
    },
    lagged,
  );
}
