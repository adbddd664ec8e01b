import { largest } from "../numerics/vectors";

/** How many times the filter (−1, 2, −1)/4 is applied. Together they keep a sawtooth and little else. */
const PASSES = 4;

/** The size of the grid-scale part of nodal values: their largest eighth difference over 2⁸. */
export function nodalRoughness(values: Float64Array, isPeriodic: boolean): number {
  const count = values.length;
  let rough = values;
  for (let pass = 0; pass < PASSES; pass++) {
    rough = rough.map(
      (value, i, all) => (2 * value - all[(i + count - 1) % count] - all[(i + 1) % count]) / 4,
    );
  }
  return largest(isPeriodic ? rough : rough.subarray(PASSES, count - PASSES));
}
