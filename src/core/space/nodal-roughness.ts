/** The filter (−1, 2, −1)/4 applied four times, from its middle out. It keeps a sawtooth and little else. */
const FILTER = Float64Array.of(70, -56, 28, -8, 1).map((weight) => weight / 256);
const REACH = FILTER.length - 1;

/** The size of the grid-scale part of nodal values: their largest eighth difference over 2⁸. */
export function nodalRoughness(values: Float64Array, isPeriodic: boolean): number {
  const count = values.length;
  let u = values;
  if (isPeriodic) {
    u = new Float64Array(count + 2 * REACH);
    u.set(values);
    for (let i = count; i < u.length; i++) u[i] = u[i - count];
  }
  let most = 0;
  for (let i = REACH; i < u.length - REACH; i++) {
    let sum = FILTER[0] * u[i];
    for (let j = 1; j <= REACH; j++) sum += FILTER[j] * (u[i - j] + u[i + j]);
    if (Math.abs(sum) > most) most = Math.abs(sum);
  }
  return most;
}
