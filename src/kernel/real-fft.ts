// The transform of n real values. Lane l holds u[4j + l] + i·u[4j + 2 + l], which is the order that they lie in,
// so there are two complex transforms of length m = n/4. Their elements k and m − k go with the four modes k,
// m − k, m + k and 2m − k. Each k has a link for each direction: the two elements' places, and from byte 16 on
// the twiddles (1, w) and (w², w³), for w = exp(±2πik/n), as real and imaginary parts. A forward link ends with the four modes' factors.
import { COMPLEX, conjugate, highs, imaginaryOf, lows, put, realOf, swapped } from "./complex";
import { fft } from "./fft";

const INVERSE_LINK: usize = 80;
const FORWARD_LINK: usize = 144;

let quarter: usize = 0;
let inverseLinks: usize = 0;
let forwardLinks: usize = 0;
let inversePlan: usize = 0;
let forwardPlan: usize = 0;

export function planTransform(
  points: usize,
  inverseLinksAt: usize,
  forwardLinksAt: usize,
  inverse: usize,
  forward: usize,
): void {
  quarter = (COMPLEX * points) / 4;
  inverseLinks = inverseLinksAt;
  forwardLinks = forwardLinksAt;
  inversePlan = inverse;
  forwardPlan = forward;
}

/** Modes beyond the first `kept` bytes count as zero, and the mean must be real. */
// prettier-ignore
export function toValues(modes: usize, kept: usize, values: usize): void {
  const m = quarter, end = modes + kept;
  let link = inverseLinks, up = modes, down = modes + m;
  do {
    let a = f64x2.splat(0), b = a, c = a, d = a;
    if (up < end) a = v128.load(up);
    if (down < end) d = v128.load(down);
    if (up + m < end) b = v128.load(up + m);
    if (down + m < end) c = v128.load(down + m);
    const sum = f64x2.add(a, c), gap = f64x2.sub(a, c), evenR = lows(sum, gap), evenI = highs(gap, sum);
    const oddR = conjugate(f64x2.add(b, d)), oddI = swapped(f64x2.sub(b, d));
    let re = f64x2.add(evenR, oddR), im = f64x2.add(evenI, oddI), cos = v128.load(link, 16), sin = v128.load(link, 32);
    const firstR = realOf(re, im, cos, sin), firstI = imaginaryOf(re, im, cos, sin);
    re = f64x2.sub(evenR, oddR); im = f64x2.sub(evenI, oddI); cos = v128.load(link, 48); sin = v128.load(link, 64);
    const secondR = realOf(re, im, cos, sin), secondI = imaginaryOf(re, im, cos, sin);
    // The elements go in reversed, so that the forward transform acts as the inverse.
    put(values + load<usize>(link, 4), f64x2.sub(firstR, secondI), f64x2.add(firstI, secondR));
    put(values + load<usize>(link), f64x2.add(firstR, secondI), f64x2.sub(secondR, firstI));
    link += INVERSE_LINK;
  } while ((up += COMPLEX) <= (down -= COMPLEX));
  fft(values, inversePlan);
}

/**
 * Writes `kept` bytes of modes, each times its factor. The values are lost. The other modes all go to the place
 * after those, since V8 would repeat the arithmetic in each branch that left one out.
 */
// prettier-ignore
export function toModes(values: usize, modes: usize, kept: usize): void {
  fft(values, forwardPlan);
  const m = quarter, end = modes + kept;
  let link = forwardLinks, up = modes, down = modes + m;
  do {
    const own = values + load<usize>(link), partner = values + load<usize>(link, 4);
    const ownR = v128.load(own), ownI = v128.load(own, 16), partnerR = v128.load(partner), partnerI = v128.load(partner, 16);
    let re = f64x2.add(ownR, partnerR), im = f64x2.sub(ownI, partnerI), cos = v128.load(link, 16), sin = v128.load(link, 32);
    const firstR = realOf(re, im, cos, sin), firstI = imaginaryOf(re, im, cos, sin);
    re = f64x2.add(ownI, partnerI); im = f64x2.sub(partnerR, ownR); cos = v128.load(link, 48); sin = v128.load(link, 64);
    const secondR = realOf(re, im, cos, sin), secondI = imaginaryOf(re, im, cos, sin);
    const sumR = f64x2.add(firstR, secondR), sumI = f64x2.add(firstI, secondI);
    const gapR = f64x2.sub(firstR, secondR), gapI = f64x2.sub(firstI, secondI);
    const even = lows(sumR, sumI), odd = highs(sumR, sumI), mid = lows(gapR, gapI), side = conjugate(highs(gapI, gapR));
    v128.store(min(up, end), f64x2.mul(f64x2.add(even, odd), v128.load(link, 80)));
    v128.store(min(down, end), f64x2.mul(f64x2.sub(mid, side), v128.load(link, 96)));
    v128.store(min(up + m, end), f64x2.mul(f64x2.add(mid, side), v128.load(link, 112)));
    v128.store(min(down + m, end), f64x2.mul(f64x2.sub(even, odd), v128.load(link, 128)));
    link += FORWARD_LINK;
  } while ((up += COMPLEX) <= (down -= COMPLEX));
}
