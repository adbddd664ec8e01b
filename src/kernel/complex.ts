// A complex number is one v128: the real part in lane 0, and the imaginary part in lane 1.

/** The bytes of a complex number. */
export const COMPLEX: usize = 16;

export function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

export function conjugate(z: v128): v128 {
  return v128.xor(z, f64x2(0, -0.0));
}

export function timesMinusI(z: v128): v128 {
  return conjugate(swapped(z));
}

export function scaled(by: f64, z: v128): v128 {
  return f64x2.mul(f64x2.splat(by), z);
}

/** z times a twiddle, which is stored as (re, re) and (−im, im) so that this takes one shuffle. */
export function turned(z: v128, cosines: v128, sines: v128): v128 {
  return f64x2.add(f64x2.mul(z, cosines), f64x2.mul(swapped(z), sines));
}

/** z times the complex number at an address. */
export function times(z: v128, at: usize): v128 {
  const across = f64x2.mul(z, v128.load64_splat(at, 8));
  return f64x2.add(f64x2.mul(z, v128.load64_splat(at)), swapped(conjugate(across)));
}
