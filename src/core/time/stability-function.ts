import type { Complex } from "../numerics/linear/complex-matrix";
import { bisect, logSpaced } from "../numerics/roots";
import { sumOf, type Tableau } from "./tableau";

/** |R(z)|, where a step multiplies the solution of c′ = λc by R(λ·dt). */
export type Amplification = (re: number, im: number) => number;

/** Growth below this in a step is round-off. */
export const NEUTRAL_GROWTH = 1e-11;

/** The coefficients of det(I − zA) from z⁰ up, by the recurrence of Faddeev and LeVerrier. */
function determinantPolynomial(A: Tableau["A"]): number[] {
  const coefficients = [1];
  let product = A.map((row) => row.map(() => 0));
  for (let k = 1; k <= A.length; k++) {
    const shifted = product.map((row, i) => row.with(i, row[i] + coefficients[k - 1]));
    product = A.map((row) => row.map((_, j) => sumOf(row.map((a, l) => a * shifted[l][j]))));
    coefficients.push(-sumOf(product.map((row, i) => row[i])) / k);
  }
  return coefficients;
}

function modulusAt(coefficients: readonly number[], x: number, y: number): number {
  let [re, im] = [0, 0];
  for (let n = coefficients.length - 1; n >= 0; n--)
    [re, im] = [re * x - im * y + coefficients[n], re * y + im * x];
  return Math.hypot(re, im);
}

/** R(z) = det(I − z(A − 1bᵀ)) / det(I − zA). */
export function amplificationOf({ A, b }: Tableau): Amplification {
  const above = determinantPolynomial(A.map((row) => row.map((entry, j) => entry - b[j])));
  const below = determinantPolynomial(A);
  return (re, im) => modulusAt(above, re, im) / modulusAt(below, re, im);
}

/**
 * How far from 0 a rule is stable in a direction of the complex plane, or Infinity. The logarithm
 * of the growth may be `allowed` times that distance.
 */
export function stableReach(size: Amplification, [re, im]: Complex, allowed = 0): number {
  const isStable = (r: number): boolean =>
    Math.log(size(r * re, r * im)) <= NEUTRAL_GROWTH + allowed * r;
  const distances = [0, ...logSpaced(-3, 4, 100)];
  const first = distances.findIndex((r) => !isStable(r));
  return first < 0 ? Infinity : bisect(isStable, distances[first - 1], distances[first]);
}
