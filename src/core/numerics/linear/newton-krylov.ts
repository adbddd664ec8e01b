import { krylovSolver } from "./krylov";
import { dot, largest } from "../vectors";

type VectorMap = (x: Float64Array) => Float64Array;

const NEWTON_ITERATIONS = 30;
const KRYLOV_VECTORS = 40;
const KRYLOV_TOLERANCE = 1e-5;

/**
 * Solves residual(x) = 0 by a Jacobian-free Newton-Krylov method with a backtracking line search.
 * It stops when max|residual| ≤ `tolerance` · max|x|, and returns `undefined` if it fails.
 */
export function solveNewtonKrylov(
  residual: VectorMap,
  guess: Float64Array,
  tolerance: number,
): Float64Array | undefined {
  const solveLinear = krylovSolver(guess.length, KRYLOV_TOLERANCE, KRYLOV_VECTORS);
  let x = guess;
  let value = residual(x);
  for (
    let iteration = 0;
    iteration < NEWTON_ITERATIONS && Number.isFinite(largest(value));
    iteration++
  ) {
    if (largest(value) <= tolerance * largest(x)) return x;
    const epsilon = 1e-7 * Math.sqrt(dot(x, x));
    const correction = value.slice();
    solveLinear((direction, into) => {
      into.set(residual(moved(x, epsilon, direction)).map((r, i) => (r - value[i]) / epsilon));
    }, correction);
    for (let damping = 1; ; damping /= 2) {
      if (damping < 1 / 32) return undefined;
      const trial = moved(x, -damping, correction);
      const trialValue = residual(trial);
      if (dot(trialValue, trialValue) < dot(value, value)) {
        [x, value] = [trial, trialValue];
        break;
      }
    }
  }
  return undefined;
}

function moved(x: Float64Array, distance: number, direction: Float64Array): Float64Array {
  return x.map((value, i) => value + distance * direction[i]);
}
