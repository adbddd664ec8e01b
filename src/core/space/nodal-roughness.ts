import { largest } from "../numerics/vectors";

/**
 * The high-pass filter (−1, 1)/2, applied eight times, keeps the sawtooth (−1)ʲ and little else.
 */
const ORDER = 8;

/**
 * The size of the grid-scale part of nodal values: their largest eighth difference over 2⁸. On a few nodes between
 * ends the order is lowered until there are two differences, since one alone vanishes for all even or all odd values.
 */
export function nodalRoughness(values: Float64Array, isPeriodic: boolean): number {
  const count = values.length;
  const order = isPeriodic ? ORDER : Math.min(ORDER, count - 2);
  const u = new Float64Array(isPeriodic ? count + order : count);
  u.set(values);
  for (let i = count; i < u.length; i++) u[i] = u[i - count];
  for (let pass = 1; pass <= order; pass++)
    for (let i = 0; i < u.length - pass; i++) u[i] = (u[i + 1] - u[i]) / 2;
  return largest(u.subarray(0, u.length - order));
}
