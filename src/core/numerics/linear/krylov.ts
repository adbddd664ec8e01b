import { addScaled, dot, vectors } from "../vectors";

/** into = A · x */
export type LinearMap = (x: Float64Array, into: Float64Array) => void;

/**
 * Makes a solver of A·x = b by the generalised conjugate residual method (Eisenstat, Elman and
 * Schultz 1983). The solver overwrites b with x, and returns whether the relative residual fell
 * below `tolerance` within `mostVectors` iterations. It keeps its work vectors between calls.
 */
export function krylovSolver(
  size: number,
  tolerance: number,
  mostVectors: number,
): (map: LinearMap, values: Float64Array) => boolean {
  const residual = new Float64Array(size);
  const basis: Float64Array[][] = [];
  const imageSquares = new Float64Array(mostVectors);
  return (map, values) => {
    residual.set(values);
    values.fill(0);
    let residualSquare = dot(residual, residual);
    const target = tolerance ** 2 * residualSquare;
    for (let n = 0; n < mostVectors && residualSquare > target; n++) {
      basis[n] ??= vectors(2, size);
      const direction = basis[n][0].fill(0);
      const image = basis[n][1];
      addScaled(direction, 1 / Math.sqrt(residualSquare), residual);
      map(direction, image);
      for (let old = 0; old < n; old++) {
        const overlap = dot(image, basis[old][1]) / imageSquares[old];
        addScaled(image, -overlap, basis[old][1]);
        addScaled(direction, -overlap, basis[old][0]);
      }
      imageSquares[n] = dot(image, image);
      const stepLength = dot(residual, image) / imageSquares[n];
      if (!Number.isFinite(stepLength)) break;
      addScaled(values, stepLength, direction);
      addScaled(residual, -stepLength, image);
      residualSquare = dot(residual, residual);
    }
    return residualSquare <= target;
  };
}
