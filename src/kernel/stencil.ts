// core/numerics/linear/simd-stencil.ts lays out the memory. Strides and pitches are in bytes.

/**
 * A tap is a weight for each of two rows, and then the byte offset of the value that they multiply.
 */
const TAP: usize = 24;

function put(at: usize, scale: v128, sum: v128, isAdded: bool): void {
  const product = f64x2.mul(scale, sum);
  v128.store(at, isAdded ? f64x2.add(v128.load(at), product) : product);
}

/**
 * Sets a pair of rows to scale · Σ weight · value, or adds that, `count` times, which must be a multiple of 4.
 * If `isStaggered`, the second row takes the value after that of the first; otherwise both take the same.
 */
// prettier-ignore
export function applyStencil(
  taps: usize, tapCount: usize, isStaggered: bool, scale: f64, isAdded: bool,
  count: usize, from: usize, stride: usize, into: usize, pitch: usize,
): void {
  const end = taps + TAP * tapCount, scales = f64x2.splat(scale);
  for (let n: usize = 0; n < count; n += 4, from += 4 * stride, into += 4 * pitch) {
    let a = f64x2.splat(0), b = a, c = a, d = a;
    if (isStaggered) {
      for (let tap = taps; tap < end; tap += TAP) {
        const weights = v128.load(tap), at = from + load<usize>(tap, 16);
        a = f64x2.add(a, f64x2.mul(weights, v128.load(at)));
        b = f64x2.add(b, f64x2.mul(weights, v128.load(at, 16)));
        c = f64x2.add(c, f64x2.mul(weights, v128.load(at, 32)));
        d = f64x2.add(d, f64x2.mul(weights, v128.load(at, 48)));
      }
    } else {
      for (let tap = taps; tap < end; tap += TAP) {
        const weights = v128.load(tap), at = from + load<usize>(tap, 16);
        a = f64x2.add(a, f64x2.mul(weights, v128.load64_splat(at)));
        b = f64x2.add(b, f64x2.mul(weights, v128.load64_splat(at + stride)));
        c = f64x2.add(c, f64x2.mul(weights, v128.load64_splat(at + 2 * stride)));
        d = f64x2.add(d, f64x2.mul(weights, v128.load64_splat(at + 3 * stride)));
      }
    }
    put(into, scales, a, isAdded);
    put(into + pitch, scales, b, isAdded);
    put(into + 2 * pitch, scales, c, isAdded);
    put(into + 3 * pitch, scales, d, isAdded);
  }
}
