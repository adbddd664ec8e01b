// The functions of core/numerics/phi-functions.ts for a whole vector, two modes at a time, one in each lane.
import { highs, imaginaryOf, lows, put, realOf } from "./complex";
import { inBothLanes, inEitherLane } from "./masks";
import { ROUNDER, sineOf } from "./sine";

/** ln 2 in two parts, the first of 32 bits. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** The Taylor series of exp reaches round-off at this degree, for |x| ≤ ½ ln 2. */
const EXP_DEGREE: usize = 13;
/** exp(x) is taken as 0 below the first, and as infinite above the second. */
const LEAST_POWER = -700.0;
const MOST_POWER = 709.0;
/** The series of φ_last reaches round-off after FEWEST_TERMS + TERMS_PER_UNIT · |z| terms. */
const FEWEST_TERMS: usize = 12;
const TERMS_PER_UNIT = 4.0;

/** 1/n! in both lanes, from the table of them. */
function inverseFactorial(table: usize, n: usize): v128 {
  return v128.load64_splat(table + 8 * n);
}

// prettier-ignore
function exponential(x: v128, table: usize): v128 {
  const rounded = f64x2.add(f64x2.mul(x, f64x2.splat(Math.LOG2E)), f64x2.splat(ROUNDER));
  const twos = f64x2.sub(rounded, f64x2.splat(ROUNDER));
  const r = f64x2.sub(f64x2.sub(x, f64x2.mul(twos, f64x2.splat(LN2_HIGH))), f64x2.mul(twos, f64x2.splat(LN2_LOW)));
  let sum = inverseFactorial(table, EXP_DEGREE);
  for (let n = EXP_DEGREE; n > 0; n--) sum = f64x2.add(f64x2.mul(sum, r), inverseFactorial(table, n - 1));
  const power = v128.andnot(i64x2.add(sum, i64x2.shl(rounded, 52)), f64x2.lt(x, f64x2.splat(LEAST_POWER)));
  return v128.bitselect(f64x2.splat(Infinity), power, f64x2.gt(x, f64x2.splat(MOST_POWER)));
}

/**
 * Writes φ_0 … φ_last of span · exponents to vectors that lie `pitch` bytes apart from `into` on. `table` holds 1/n!
 * as far as the longest series goes.
 */
// prettier-ignore
export function phiVectors(into: usize, pitch: usize, last: usize, exponents: usize, span: f64, table: usize, bytes: usize): void {
  const spans = f64x2.splat(span), limit = f64x2.splat(0.25 * f64(last * last));
  for (let i: usize = 0; i < bytes; i += 32) {
    const first = f64x2.mul(spans, v128.load(exponents + i)), second = f64x2.mul(spans, v128.load(exponents + i, 16));
    const re = lows(first, second), im = highs(first, second);
    const squared = f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im));
    const isSmall = f64x2.le(squared, limit);
    if (inEitherLane(isSmall)) fromSeries(into + i, pitch, last, v128.and(re, isSmall), v128.and(im, isSmall), table);
    if (!inBothLanes(isSmall)) fromExponential(into + i, pitch, last, re, im, table, isSmall);
  }
}

/**
 * Sums the series of φ_last by Goertzel's (1958) real recurrence, then runs φ_k = z φ_k+1 + 1/k!
 * backwards.
 */
// prettier-ignore
function fromSeries(into: usize, pitch: usize, last: usize, re: v128, im: v128, table: usize): void {
  const twice = f64x2.add(re, re), squared = f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im));
  const size = sqrt(max(f64x2.extract_lane(squared, 0), f64x2.extract_lane(squared, 1)));
  let near = f64x2.splat(0), far = near;
  for (let n = last + FEWEST_TERMS + usize(TERMS_PER_UNIT * size); n >= last; n--) {
    const next = f64x2.add(f64x2.sub(inverseFactorial(table, n), f64x2.mul(squared, far)), f64x2.mul(twice, near));
    far = near;
    near = next;
  }
  let phiR = f64x2.sub(near, f64x2.mul(re, far)), phiI = f64x2.mul(im, far);
  for (let k = last; ; k--) {
    put(into + k * pitch, lows(phiR, phiI), highs(phiR, phiI));
    if (k === 0) return;
    const next = f64x2.add(realOf(phiR, phiI, re, im), inverseFactorial(table, k - 1));
    phiI = imaginaryOf(phiR, phiI, re, im);
    phiR = next;
  }
}

/** φ_k+1 = (φ_k − 1/k!)/z. A lane that `isDone` keeps what it has. */
// prettier-ignore
function fromExponential(into: usize, pitch: usize, last: usize, re: v128, im: v128, table: usize, isDone: v128): void {
  const zero = f64x2.splat(0), one = f64x2.splat(1);
  const size = inEitherLane(f64x2.ne(re, zero)) ? exponential(re, table) : one;
  const scale = f64x2.div(one, f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im)));
  const inverseR = f64x2.mul(re, scale), inverseI = f64x2.neg(f64x2.mul(im, scale));
  const firstDone = lows(isDone, isDone), secondDone = highs(isDone, isDone);
  let phiR = f64x2.mul(size, sineOf(im, f64x2.splat(0.5))), phiI = f64x2.mul(size, sineOf(im, zero));
  for (let k: usize = 0; k <= last; k++) {
    const at = into + k * pitch;
    put(at, v128.bitselect(v128.load(at), lows(phiR, phiI), firstDone), v128.bitselect(v128.load(at, 16), highs(phiR, phiI), secondDone));
    const rest = f64x2.sub(phiR, inverseFactorial(table, k));
    phiR = realOf(rest, phiI, inverseR, inverseI);
    phiI = imaginaryOf(rest, phiI, inverseR, inverseI);
  }
}
