// The transform of n real values, by two complex transforms of length m = n/4. Lane l holds u[4j +
// l] + i·u[4j + 2 + l], which is the order of the values in memory. Elements k and m − k of those
// transforms unpack into the four modes k, m − k, m + k and 2m − k.
// For each k and each direction there is a record: the offsets of the two elements, and from byte
// 16 on the twiddles (1, w) and (w², w³), for w = exp(±2πik/n), as real and imaginary parts. A
// forward record ends with the factors of the four modes.
import { COMPLEX, conjugate, highs, imaginaryOf, lows, put, realOf, swapped } from "./complex";
import { fft } from "./fft";

const INVERSE_RECORD: usize = 80;
const FORWARD_RECORD: usize = 144;

let quarter: usize = 0;
let inverseRecords: usize = 0;
let forwardRecords: usize = 0;
let inversePlan: usize = 0;
let forwardPlan: usize = 0;

export function planTransform(
  points: usize,
  inverseRecordsAt: usize,
  forwardRecordsAt: usize,
  inverse: usize,
  forward: usize,
): void {
  quarter = (COMPLEX * points) / 4;
  inverseRecords = inverseRecordsAt;
  forwardRecords = forwardRecordsAt;
  inversePlan = inverse;
  forwardPlan = forward;
}

/** Modes beyond the first `kept` bytes count as zero, and the mean must be real. */
// prettier-ignore
export function toValues(modes: usize, kept: usize, values: usize): void {
  const m = quarter, end = modes + kept;
  let record = inverseRecords, up = modes, down = modes + m;
  do {
    let a = f64x2.splat(0), b = a, c = a, d = a;
    if (up < end) a = v128.load(up);
    if (down < end) d = v128.load(down);
    if (up + m < end) b = v128.load(up + m);
    if (down + m < end) c = v128.load(down + m);
    const sum = f64x2.add(a, c), gap = f64x2.sub(a, c), evenR = lows(sum, gap), evenI = highs(gap, sum);
    const oddR = conjugate(f64x2.add(b, d)), oddI = swapped(f64x2.sub(b, d));
    let re = f64x2.add(evenR, oddR), im = f64x2.add(evenI, oddI), cos = v128.load(record, 16), sin = v128.load(record, 32);
    const firstR = realOf(re, im, cos, sin), firstI = imaginaryOf(re, im, cos, sin);
    re = f64x2.sub(evenR, oddR); im = f64x2.sub(evenI, oddI); cos = v128.load(record, 48); sin = v128.load(record, 64);
    const secondR = realOf(re, im, cos, sin), secondI = imaginaryOf(re, im, cos, sin);
    // The elements go in reversed, so that the forward transform acts as the inverse.
    put(values + load<usize>(record, 4), f64x2.sub(firstR, secondI), f64x2.add(firstI, secondR));
    put(values + load<usize>(record), f64x2.add(firstR, secondI), f64x2.sub(secondR, firstI));
    record += INVERSE_RECORD;
  } while ((up += COMPLEX) <= (down -= COMPLEX));
  fft(values, inversePlan);
}

/**
 * Writes `kept` bytes of modes, each times its factor, and overwrites the values. Higher modes are
 * all stored to the one slot after those, since with branches V8 would repeat the arithmetic in
 * each.
 */
// prettier-ignore
export function toModes(values: usize, modes: usize, kept: usize): void {
  fft(values, forwardPlan);
  const m = quarter, end = modes + kept;
  let record = forwardRecords, up = modes, down = modes + m;
  do {
    const own = values + load<usize>(record), partner = values + load<usize>(record, 4);
    const ownR = v128.load(own), ownI = v128.load(own, 16), partnerR = v128.load(partner), partnerI = v128.load(partner, 16);
    let re = f64x2.add(ownR, partnerR), im = f64x2.sub(ownI, partnerI), cos = v128.load(record, 16), sin = v128.load(record, 32);
    const firstR = realOf(re, im, cos, sin), firstI = imaginaryOf(re, im, cos, sin);
    re = f64x2.add(ownI, partnerI); im = f64x2.sub(partnerR, ownR); cos = v128.load(record, 48); sin = v128.load(record, 64);
    const secondR = realOf(re, im, cos, sin), secondI = imaginaryOf(re, im, cos, sin);
    const sumR = f64x2.add(firstR, secondR), sumI = f64x2.add(firstI, secondI);
    const gapR = f64x2.sub(firstR, secondR), gapI = f64x2.sub(firstI, secondI);
    const even = lows(sumR, sumI), odd = highs(sumR, sumI), mid = lows(gapR, gapI), side = conjugate(highs(gapI, gapR));
    v128.store(min(up, end), f64x2.mul(f64x2.add(even, odd), v128.load(record, 80)));
    v128.store(min(down, end), f64x2.mul(f64x2.sub(mid, side), v128.load(record, 96)));
    v128.store(min(up + m, end), f64x2.mul(f64x2.add(mid, side), v128.load(record, 112)));
    v128.store(min(down + m, end), f64x2.mul(f64x2.sub(even, odd), v128.load(record, 128)));
    record += FORWARD_RECORD;
  } while ((up += COMPLEX) <= (down -= COMPLEX));
}
