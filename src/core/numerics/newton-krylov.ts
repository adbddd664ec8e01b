import { addScaled, dot, largest } from "./vectors";

type VectorMap = (x: Float64Array) => Float64Array;

const NEWTON_PASSES = 30;
const KRYLOV_VECTORS = 40;
const KRYLOV_TOLERANCE = 1e-5;

/**
 * Finds x with residual(x) = 0 by Newton's method, never forming the Jacobian. Stops when the
 * residual is below `tolerance` times the largest entry of x; gives up with `undefined`.
 */
export function solveNewtonKrylov(
  residual: VectorMap,
  guess: Float64Array,
  tolerance: number,
): Float64Array | undefined {
  let x = guess;
  let miss = residual(x);
  for (let pass = 0; pass < NEWTON_PASSES && Number.isFinite(largest(miss)); pass++) {
    if (largest(miss) <= tolerance * largest(x)) return x;
    const nudge = 1e-7 * Math.sqrt(dot(x, x));
    const correction = solveByResiduals(
      (direction) => residual(moved(x, nudge, direction)).map((r, i) => (r - miss[i]) / nudge),
      miss,
    );
    for (let share = 1; ; share /= 2) {
      if (share < 1 / 32) return undefined;
      const trial = moved(x, -share, correction);
      const trialMiss = residual(trial);
      if (dot(trialMiss, trialMiss) < dot(miss, miss)) {
        [x, miss] = [trial, trialMiss];
        break;
      }
    }
  }
  return undefined;
}

function moved(x: Float64Array, distance: number, direction: Float64Array): Float64Array {
  return x.map((value, i) => value + distance * direction[i]);
}

/** Solves apply(x) = right by generalised conjugate residuals (Eisenstat, Elman and Schultz 1983). */
function solveByResiduals(apply: VectorMap, right: Float64Array): Float64Array {
  const solution = new Float64Array(right.length);
  const rest = right.slice();
  const earlier: { direction: Float64Array; image: Float64Array }[] = [];
  const target = KRYLOV_TOLERANCE ** 2 * dot(right, right);
  while (earlier.length < KRYLOV_VECTORS && dot(rest, rest) > target) {
    const length = Math.sqrt(dot(rest, rest));
    const direction = rest.map((value) => value / length);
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
  return solution;
}
