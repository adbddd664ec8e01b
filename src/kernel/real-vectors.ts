// Arithmetic on the real vectors of core/numerics/simd-workspace.ts. They are padded to whole cache lines.

const LINE: usize = 64;

/** into = base + scale · values */
// prettier-ignore
export function setShifted(into: usize, base: usize, scale: f64, values: usize, bytes: usize): void {
  const scales = f64x2.splat(scale);
  for (const end = into + bytes; into < end; into += LINE, base += LINE, values += LINE) {
    v128.store(into, f64x2.add(v128.load(base), f64x2.mul(scales, v128.load(values))));
    v128.store(into, f64x2.add(v128.load(base, 16), f64x2.mul(scales, v128.load(values, 16))), 16);
    v128.store(into, f64x2.add(v128.load(base, 32), f64x2.mul(scales, v128.load(values, 32))), 32);
    v128.store(into, f64x2.add(v128.load(base, 48), f64x2.mul(scales, v128.load(values, 48))), 48);
  }
}

/** into += scale · Π factor. `factors` lists `count` addresses. */
// prettier-ignore
export function addProduct(into: usize, scale: f64, factors: usize, count: usize, bytes: usize): void {
  const scales = f64x2.splat(scale);
  for (let i: usize = 0; i < bytes; i += LINE, into += LINE) {
    let a = f64x2.splat(1), b = a, c = a, d = a;
    for (let n: usize = 0; n < count; n++) {
      const from = load<usize>(factors + 4 * n) + i;
      a = f64x2.mul(a, v128.load(from));
      b = f64x2.mul(b, v128.load(from, 16));
      c = f64x2.mul(c, v128.load(from, 32));
      d = f64x2.mul(d, v128.load(from, 48));
    }
    v128.store(into, f64x2.add(v128.load(into), f64x2.mul(scales, a)));
    v128.store(into, f64x2.add(v128.load(into, 16), f64x2.mul(scales, b)), 16);
    v128.store(into, f64x2.add(v128.load(into, 32), f64x2.mul(scales, c)), 32);
    v128.store(into, f64x2.add(v128.load(into, 48), f64x2.mul(scales, d)), 48);
  }
}

/** The largest of `count` absolute entries, or NaN if there is one. */
// prettier-ignore
export function largest(values: usize, count: usize): f64 {
  // `pmax` ignores NaN, so a sum is kept to detect it.
  let most = f64x2.splat(0), sum = most, i: usize = 0;
  for (; i + LINE <= 8 * count; i += LINE) {
    const at = values + i;
    const a = f64x2.abs(v128.load(at)), b = f64x2.abs(v128.load(at, 16));
    const c = f64x2.abs(v128.load(at, 32)), d = f64x2.abs(v128.load(at, 48));
    most = f64x2.pmax(most, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
    sum = f64x2.add(sum, f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
  }
  if (isNaN(f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1))) return NaN;
  let result = max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
  for (; i < 8 * count; i += 8) result = max(result, abs(load<f64>(values + i)));
  return result;
}
