// A complex number is one v128: the real part in lane 0, and the imaginary part in lane 1.

/** The bytes of a complex number. */
export const COMPLEX: usize = 16;

export function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

export function conjugate(z: v128): v128 {
  return v128.xor(z, f64x2(0, -0.0));
}

export function scaled(by: f64, z: v128): v128 {
  return f64x2.mul(f64x2.splat(by), z);
}

/** z times the real part of the number at an address. */
export function timesReal(z: v128, at: usize): v128 {
  return f64x2.mul(z, v128.load64_splat(at));
}

/** z times the imaginary part of the number at an address. */
export function timesImaginary(z: v128, at: usize): v128 {
  return f64x2.mul(z, v128.load64_splat(at, 8));
}

/**
 * a + i·b, which completes a sum of complex products from the sums of `timesReal` and of
 * `timesImaginary`.
 */
export function addTimesI(a: v128, b: v128): v128 {
  return f64x2.sub(a, conjugate(swapped(b)));
}

// Within a transform, two complex numbers are two v128: their real parts, and their imaginary parts.

/** The real parts of (re + i·im)(cos + i·sin). */
export function realOf(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return f64x2.sub(f64x2.mul(re, cos), f64x2.mul(im, sin));
}

export function imaginaryOf(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return f64x2.add(f64x2.mul(re, sin), f64x2.mul(im, cos));
}

export function put(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}
