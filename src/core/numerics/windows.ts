// The inner loops of a stencil. Each holds a window of weights in variables while it runs along the grid.

/** How many weights one pass applies. */
export const WINDOW = 5;

/** A walk along an array. It is changed in place, so that a step allocates nothing. */
export interface Walk {
  at: number;
  pitch: number;
}

/** At each of `count` stops, adds the weighted sum of a window of `values` to one entry of `into`. */
export function gather(
  weights: Float64Array,
  values: Float64Array,
  source: Walk,
  into: Float64Array,
  target: Walk,
  count: number,
): void {
  const w0 = weights[0];
  const w1 = weights[1];
  const w2 = weights[2];
  const w3 = weights[3];
  const w4 = weights[4];
  const { pitch: stride } = source;
  const { pitch } = target;
  let { at: from } = source;
  let { at } = target;
  if (stride !== 1) {
    for (let n = 0; n < count; n++, from += stride, at += pitch)
      into[at] +=
        w0 * values[from] +
        w1 * values[from + 1] +
        w2 * values[from + 2] +
        w3 * values[from + 3] +
        w4 * values[from + 4];
    return;
  }
  // The windows overlap, so each value is read only once.
  let a = values[from++];
  let b = values[from++];
  let c = values[from++];
  let d = values[from++];
  for (let n = 0; n < count; n++, at += pitch) {
    const e = values[from++];
    into[at] += w0 * a + w1 * b + w2 * c + w3 * d + w4 * e;
    a = b;
    b = c;
    c = d;
    d = e;
  }
}

/** At each of `count` stops, adds one of the `values`, weighted, to a window of entries that lie `gap` apart. */
export function scatter(
  weights: Float64Array,
  values: Float64Array,
  source: Walk,
  into: Float64Array,
  target: Walk,
  count: number,
  gap: number,
): void {
  const w0 = weights[0];
  const w1 = weights[1];
  const w2 = weights[2];
  const w3 = weights[3];
  const w4 = weights[4];
  const { pitch: stride } = source;
  const { pitch } = target;
  for (let n = 0, from = source.at, at = target.at; n < count; n++, from += stride, at += pitch) {
    const value = values[from];
    let place = at;
    into[place] += value * w0;
    into[(place += gap)] += value * w1;
    into[(place += gap)] += value * w2;
    into[(place += gap)] += value * w3;
    into[place + gap] += value * w4;
  }
}

/** The same for a single weight. */
export function addAlong(
  weight: number,
  values: Float64Array,
  source: Walk,
  into: Float64Array,
  target: Walk,
  count: number,
): void {
  const { pitch: stride } = source;
  const { pitch } = target;
  for (let n = 0, from = source.at, at = target.at; n < count; n++, from += stride, at += pitch)
    into[at] += weight * values[from];
}
