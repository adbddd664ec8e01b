// Gaussian elimination with partial pivoting on a complex band (Golub and Van Loan, Matrix Computations, 4.3).
// As in core/numerics/linear/banded-matrix.ts, a row holds `lower` entries, the diagonal, and `lower` + `upper` more.
import { COMPLEX, conjugate, highs, lows, scaled, swapped } from "./complex";

/** Smaller values are flushed to zero, because arithmetic on subnormal numbers is very slow. */
const NEGLIGIBLE: f64 = 1e-200;
/**
 * The record of a row: the inverse of its norm, and two words for the pivot row's distance and the
 * number of superdiagonals in U.
 */
const RECORD: usize = 16;

function sizeOf(z: v128): f64 {
  return abs(f64x2.extract_lane(z, 0)) + abs(f64x2.extract_lane(z, 1));
}

function times(z: v128, w: v128): v128 {
  return f64x2.sub(f64x2.mul(lows(z, z), w), f64x2.mul(conjugate(highs(z, z)), swapped(w)));
}

function swap(a: usize, b: usize): void {
  const held = v128.load(a);
  v128.store(a, v128.load(b));
  v128.store(b, held);
}

/** into[j] −= z · from[j], for `count` complex numbers. Those of `from` lie `pitch` bytes apart. */
function subtract(into: usize, z: v128, from: usize, pitch: usize, count: usize): void {
  const re = lows(z, z);
  const im = conjugate(highs(z, z));
  for (const end = into + COMPLEX * count; into < end; into += COMPLEX, from += pitch) {
    const w = v128.load(from);
    v128.store(
      into,
      f64x2.add(f64x2.sub(v128.load(into), f64x2.mul(re, w)), f64x2.mul(im, swapped(w))),
    );
  }
}

/** Factors A + (re + i·im)·B, for real bands A and B. Each row is first divided by its 1-norm. */
// prettier-ignore
export function factorComplexBand(
  band: usize, records: usize, size: usize, lower: usize, upper: usize,
  a: usize, b: usize, re: f64, im: f64,
): void {
  const down = COMPLEX * (2 * lower + upper), pitch = down + COMPLEX, shift = f64x2(re, im);
  for (let k: usize = 0, row = band; k < size; k++, row += pitch) {
    let sum: f64 = 0;
    for (let at = row; at < row + pitch; at += COMPLEX, a += 8, b += 8) {
      const entry = f64x2.add(v128.load64_zero(a), f64x2.mul(shift, v128.load64_splat(b)));
      v128.store(at, entry);
      sum += sizeOf(entry);
    }
    const inverse = 1 / sum;
    store<f64>(records + RECORD * k, inverse);
    for (let at = row; at < row + pitch; at += COMPLEX) v128.store(at, scaled(inverse, v128.load(at)));
  }
  let diagonal = band + COMPLEX * lower, lastColumn: usize = 0;
  for (let k: usize = 0; k < size; k++, diagonal += pitch, records += RECORD) {
    const depth = min(lower, size - 1 - k);
    let best: usize = 0, most: f64 = 0;
    for (let i: usize = 0; i <= depth; i++) {
      const candidate = sizeOf(v128.load(diagonal + i * down));
      if (candidate > most) { best = i; most = candidate; }
    }
    lastColumn = max(lastColumn, min(size - 1, k + best + upper));
    const reach = lastColumn - k;
    store<usize>(records, best, 8);
    store<usize>(records, reach, 12);
    if (best > 0)
      for (let at = diagonal; at <= diagonal + COMPLEX * reach; at += COMPLEX) swap(at, at + best * down);
    // The diagonal keeps the pivot's inverse, which spares the solves a division.
    const pivot = v128.load(diagonal), squares = f64x2.mul(pivot, pivot);
    const inverse = f64x2.div(conjugate(pivot), f64x2.add(squares, swapped(squares)));
    v128.store(diagonal, inverse);
    for (let at = diagonal + down; at <= diagonal + depth * down; at += down) {
      const multiplier = times(v128.load(at), inverse);
      v128.store(at, multiplier);
      subtract(at + COMPLEX, multiplier, diagonal + COMPLEX, COMPLEX, reach);
    }
  }
}

/** Replaces a right-hand side, given by its real and imaginary parts, by the solution. `work` has room for both. */
// prettier-ignore
export function solveComplexBand(
  band: usize, records: usize, size: usize, lower: usize, upper: usize,
  re: usize, im: usize, work: usize,
): void {
  const down = COMPLEX * (2 * lower + upper), pitch = down + COMPLEX;
  for (let k: usize = 0; k < size; k++) {
    const value = f64x2(load<f64>(re + 8 * k), load<f64>(im + 8 * k));
    v128.store(work + COMPLEX * k, scaled(load<f64>(records + RECORD * k), value));
  }
  let diagonal = band + COMPLEX * lower, at = work;
  for (let k: usize = 0; k < size; k++, diagonal += pitch, at += COMPLEX) {
    swap(at, at + COMPLEX * load<usize>(records + RECORD * k, 8));
    const value = v128.load(at);
    if (sizeOf(value) < NEGLIGIBLE) continue;
    subtract(at + COMPLEX, value, diagonal + down, down, min(lower, size - 1 - k));
  }
  for (let k = size; k-- > 0; ) {
    diagonal -= pitch;
    at -= COMPLEX;
    let byReal = v128.load(at), byImaginary = f64x2.splat(0);
    for (let j = COMPLEX * load<usize>(records + RECORD * k, 12); j > 0; j -= COMPLEX) {
      const known = v128.load(at + j);
      byReal = f64x2.sub(byReal, f64x2.mul(known, v128.load64_splat(diagonal + j)));
      byImaginary = f64x2.add(byImaginary, f64x2.mul(known, v128.load64_splat(diagonal + j, 8)));
    }
    let value = times(f64x2.add(byReal, conjugate(swapped(byImaginary))), v128.load(diagonal));
    if (sizeOf(value) < NEGLIGIBLE) value = f64x2.splat(0);
    v128.store(at, value);
    v128.store_lane<f64>(re + 8 * k, value, 0);
    v128.store_lane<f64>(im + 8 * k, value, 1);
  }
}
