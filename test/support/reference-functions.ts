/** Functions for reference solutions, written apart from the product. */
import { erfc } from "./hard-problems";

/** The integral of exp(−(s/width)²) from −∞ to x. */
export const gaussianUpTo = (x: number, width = 1) =>
  (Math.sqrt(Math.PI) * width * erfc(-x / width)) / 2;

/** The trigonometric interpolant of values on a periodic grid, by the barycentric formula (Henrici 1979). */
export function periodicValueAt(x: number[], values: number[], place: number): number {
  const period = x.length * (x[1] - x[0]);
  const denominator = x.length % 2 === 0 ? Math.tan : Math.sin;
  let [sum, weights] = [0, 0];
  for (const [i, node] of x.entries()) {
    if (node === place) return values[i];
    const weight = (-1) ** i / denominator((Math.PI * (place - node)) / period);
    sum += weight * values[i];
    weights += weight;
  }
  return sum / weights;
}
