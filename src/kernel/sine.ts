// sin and cos of whole vectors, two values at a time. Each result is within 3e-16, or for arguments beyond 10⁶ within
// the rounding of the argument itself.

/** π in three parts (Cody and Waite 1980). The first two have 32 bits, so their products with up to 10⁶ half-turns are exact. */
const PI_HIGH = 3.1415926534682512;
const PI_MIDDLE = 1.2154201012607932e-10;
const PI_LOW = 4.044532497591901e-21;
/** 1.5 · 2⁵². Adding it rounds to a whole number, which is left in the lowest bits. */
export const ROUNDER = 6755399441055744.0;
/**
 * A clamp on the reduced argument, a little over π/2. Only an argument too large to have any
 * significant digit exceeds it.
 */
const WIDEST = 1.6;

/** (sin r − r)/r³ in powers of r² for |r| ≤ π/2: Taylor's series, economised by Chebyshev polynomials to within 4e-19. */
const S0 = -0.16666666666666666;
const S1 = 0.008333333333333316;
const S2 = -0.00019841269841254966;
const S3 = 2.7557319219160503e-6;
const S4 = -2.5052107616612728e-8;
const S5 = 1.60589772856654e-10;
const S6 = -7.643969388881462e-13;
const S7 = 2.7314328875410967e-15;

function linear(constant: f64, slope: f64, z: v128): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(f64x2.splat(slope), z));
}

/** sin(x + π · shifts). A shift of ½ gives the cosine. */
// prettier-ignore
export function sineOf(x: v128, shifts: v128): v128 {
  // sin(x + π·shift) = (−1)ⁿ sin r, where r = x − π(n − shift).
  const rounded = f64x2.add(f64x2.add(f64x2.mul(x, f64x2.splat(1 / Math.PI)), shifts), f64x2.splat(ROUNDER));
  const turns = f64x2.sub(f64x2.sub(rounded, f64x2.splat(ROUNDER)), shifts);
  let r = f64x2.sub(x, f64x2.mul(turns, f64x2.splat(PI_HIGH)));
  r = f64x2.sub(f64x2.sub(r, f64x2.mul(turns, f64x2.splat(PI_MIDDLE))), f64x2.mul(turns, f64x2.splat(PI_LOW)));
  r = f64x2.pmax(f64x2.pmin(r, f64x2.splat(WIDEST)), f64x2.splat(-WIDEST));
  // Estrin's scheme has a shorter chain of dependent steps than Horner's.
  const r2 = f64x2.mul(r, r), r4 = f64x2.mul(r2, r2);
  const low = f64x2.add(linear(S0, S1, r2), f64x2.mul(r4, linear(S2, S3, r2)));
  const high = f64x2.add(linear(S4, S5, r2), f64x2.mul(r4, linear(S6, S7, r2)));
  const series = f64x2.add(low, f64x2.mul(f64x2.mul(r4, r4), high));
  return v128.xor(f64x2.add(r, f64x2.mul(f64x2.mul(r, r2), series)), i64x2.shl(rounded, 63));
}

/** into = sin(values + π · shift) */
export function sine(into: usize, values: usize, shift: f64, bytes: usize): void {
  const shifts = f64x2.splat(shift);
  let i: usize = 0;
  do v128.store(into + i, inline.always(sineOf(v128.load(values + i), shifts)));
  while ((i += 16) < bytes);
}
