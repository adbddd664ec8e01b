// The inner loops of a stencil. Each has `count` iterations. It reads `values` from index `from` in
// steps of `stride`, and adds to `into` from index `at` in steps of `pitch`. The weights stay in
// local variables.

/** A window is this many consecutive weights, which one pass applies together. */
export const WINDOW = 5;

/** Adds the weighted sum of a window of values to one entry. */
// prettier-ignore
export function gather(
  weights: Float64Array, count: number,
  values: Float64Array, from: number, stride: number,
  into: Float64Array, at: number, pitch: number,
): void {
  const w0 = weights[0], w1 = weights[1], w2 = weights[2], w3 = weights[3], w4 = weights[4];
  if (stride !== 1) {
    for (let n = 0; n < count; n++, from += stride, at += pitch)
      into[at] +=
        w0 * values[from] + w1 * values[from + 1] + w2 * values[from + 2] + w3 * values[from + 3] + w4 * values[from + 4];
    return;
  }
  // The windows overlap, so each value is read only once.
  let a = values[from++], b = values[from++], c = values[from++], d = values[from++];
  for (let n = 0; n < count; n++, at += pitch) {
    const e = values[from++];
    into[at] += w0 * a + w1 * b + w2 * c + w3 * d + w4 * e;
    a = b;
    b = c;
    c = d;
    d = e;
  }
}

/** Adds one value, weighted, to a window of entries that lie `gap` apart. */
// prettier-ignore
export function scatter(
  weights: Float64Array, count: number,
  values: Float64Array, from: number, stride: number,
  into: Float64Array, at: number, pitch: number, gap: number,
): void {
  const w0 = weights[0], w1 = weights[1], w2 = weights[2], w3 = weights[3], w4 = weights[4];
  for (let n = 0; n < count; n++, from += stride, at += pitch) {
    const value = values[from];
    let place = at;
    into[place] += value * w0;
    into[(place += gap)] += value * w1;
    into[(place += gap)] += value * w2;
    into[(place += gap)] += value * w3;
    into[place + gap] += value * w4;
  }
}

/** Adds one value, weighted, to one entry. */
// prettier-ignore
export function addAlong(
  weight: number, count: number,
  values: Float64Array, from: number, stride: number,
  into: Float64Array, at: number, pitch: number,
): void {
  for (let n = 0; n < count; n++, from += stride, at += pitch) into[at] += weight * values[from];
}
