import { addScaled, dot } from "./vectors";

/**
 * Solves apply(x) = right by generalised conjugate residuals (Eisenstat, Elman and Schultz 1983). It stops when
 * the residual is below `tolerance` times the right side, or after `mostVectors` directions.
 */
export function solveKrylov(
  apply: (x: Float64Array) => Float64Array,
  right: Float64Array,
  tolerance: number,
  mostVectors: number,
): { solution: Float64Array; isConverged: boolean } {
  const solution = new Float64Array(right.length);
  const rest = right.slice();
  const earlier: { direction: Float64Array; image: Float64Array }[] = [];
  const target = tolerance ** 2 * dot(right, right);
  while (earlier.length < mostVectors && dot(rest, rest) > target) {
    const direction = new Float64Array(rest.length);
    addScaled(direction, 1 / Math.sqrt(dot(rest, rest)), rest);
    const image = apply(direction);
    for (const old of earlier) {
      const overlap = dot(image, old.image) / dot(old.image, old.image);
      addScaled(image, -overlap, old.image);
      addScaled(direction, -overlap, old.direction);
    }
    const share = dot(rest, image) / dot(image, image);
    if (!Number.isFinite(share)) break;
    addScaled(solution, share, direction);
    addScaled(rest, -share, image);
    earlier.push({ direction, image });
  }
  return { solution, isConverged: dot(rest, rest) <= target };
}
