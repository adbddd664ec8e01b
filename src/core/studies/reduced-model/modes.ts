import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { gaussRule } from "../../numerics/quadrature";
import { addScaled, dot } from "../../numerics/vectors";
import type { GalerkinSpace } from "../../space/banded/galerkin";
import { nodeAt, type Grid } from "../../space/grid";

/** Gauss points in every element, and their weights. */
export interface Quadrature {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

export function quadratureOn(grid: Grid, perElement: number): Quadrature {
  const { points, weights } = gaussRule(perElement);
  const all = new Float64Array(perElement * grid.intervals);
  return {
    points: all.map((_, i) => nodeAt(grid, Math.floor(i / perElement) + points[i % perElement])),
    weights: all.map((_, i) => grid.h * weights[i % perElement]),
  };
}

export interface Decomposition {
  readonly singularValues: readonly number[];
  /** Orthonormal states, most important first. */
  readonly modes: readonly Float64Array[];
  /** The inner product of a state with each mode. */
  coordinatesOf(state: Float64Array): Float64Array;
}

/**
 * The proper orthogonal decomposition of snapshots in the inner product ∫ ∂ₓ^k u ∂ₓ^k v. It takes the singular values
 * of the weighted snapshots themselves; their matrix of inner products would lose half the digits.
 */
export function decompose(
  space: GalerkinSpace,
  { points, weights }: Quadrature,
  snapshots: readonly Float64Array[],
  derivative: number,
): Decomposition {
  const weighted = (state: Float64Array): Float64Array =>
    points.map((x, i) => Math.sqrt(weights[i]) * space.valueAt(state, x, derivative));
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(
    new Matrix(snapshots.map((state) => Array.from(weighted(state)))).transpose(),
    { computeLeftSingularVectors: false, autoTranspose: true },
  );
  const found: { mode: Float64Array; values: Float64Array }[] = [];
  for (let j = 0; j < Math.min(snapshots.length, points.length) && diagonal[j] > 0; j++) {
    const sum = new Float64Array(space.size);
    snapshots.forEach((state, i) =>
      addScaled(sum, rightSingularVectors.get(i, j) / diagonal[j], state),
    );
    // A mode whose singular value is at round-off is noise. Projection restores its end conditions, and Gram–Schmidt, done twice, its orthogonality.
    const mode = space.project((x) => space.valueAt(sum, x, 0));
    const values = weighted(mode);
    const size = Math.sqrt(dot(values, values));
    for (const other of [...found, ...found]) {
      const overlap = dot(values, other.values);
      addScaled(values, -overlap, other.values);
      addScaled(mode, -overlap, other.mode);
    }
    const left = Math.sqrt(dot(values, values));
    if (left > 1e-6 * size)
      found.push({
        mode: mode.map((value) => value / left),
        values: values.map((value) => value / left),
      });
  }
  return {
    singularValues: diagonal.map((value) => value / Math.sqrt(snapshots.length)),
    modes: found.map(({ mode }) => mode),
    coordinatesOf(state) {
      const own = weighted(state);
      return Float64Array.from(found, ({ values }) => dot(own, values));
    },
  };
}
