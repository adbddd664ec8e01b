// Two complex transforms at once, one in each lane, so that no pass needs a shuffle. An element is the two real
// parts and then the two imaginary parts. The passes work in place, as core/numerics/fft/simd-plan.ts plans them.
// Inner loops test at the bottom, as V8 hoists constants only out of those.
import { highs, imaginaryOf, lows, put, realOf, scaled } from "./complex";

const SIN_60 = 0.8660254037844386;
const COS_72 = 0.30901699437494745;
const SIN_72 = 0.9510565162951535;
const COS_144 = -0.8090169943749475;
const SIN_144 = 0.5877852522924731;

// A twiddle is spread over the lanes only when it is used, which leaves enough registers for a butterfly.
function twiddledR(re: v128, im: v128, twiddle: v128): v128 {
  return realOf(re, im, lows(twiddle, twiddle), highs(twiddle, twiddle));
}

function twiddledI(re: v128, im: v128, twiddle: v128): v128 {
  return imaginaryOf(re, im, lows(twiddle, twiddle), highs(twiddle, twiddle));
}

// prettier-ignore
function untwiddled2(values: usize, gap: usize, step: usize, span: usize): void {
  let p = values;
  do {
    const ar = v128.load(p), ai = v128.load(p, 16), br = v128.load(p + gap), bi = v128.load(p + gap, 16);
    put(p, f64x2.add(ar, br), f64x2.add(ai, bi));
    put(p + gap, f64x2.sub(ar, br), f64x2.sub(ai, bi));
  } while ((p += step) < values + span);
}

/** The first group of a pass, whose twiddles are all 1. */
// prettier-ignore
function untwiddled4(values: usize, gap: usize, step: usize, span: usize): void {
  let p = values;
  do {
    const b = p + gap, c = b + gap, d = c + gap;
    const ar = v128.load(p), ai = v128.load(p, 16), cr = v128.load(c), ci = v128.load(c, 16);
    const br = v128.load(b), bi = v128.load(b, 16), dr = v128.load(d), di = v128.load(d, 16);
    const evenR = f64x2.add(ar, cr), evenI = f64x2.add(ai, ci), midR = f64x2.sub(ar, cr), midI = f64x2.sub(ai, ci);
    const oddR = f64x2.add(br, dr), oddI = f64x2.add(bi, di), sideR = f64x2.sub(bi, di), sideI = f64x2.sub(dr, br);
    put(p, f64x2.add(evenR, oddR), f64x2.add(evenI, oddI));
    put(b, f64x2.add(midR, sideR), f64x2.add(midI, sideI));
    put(c, f64x2.sub(evenR, oddR), f64x2.sub(evenI, oddI));
    put(d, f64x2.sub(midR, sideR), f64x2.sub(midI, sideI));
  } while ((p += step) < values + span);
}

// prettier-ignore
function radix4(values: usize, gap: usize, step: usize, span: usize, groups: usize, beyond: usize): void {
  let w = groups;
  do {
    let p = values + load<usize>(w);
    const end = p + span;
    do {
      const b = p + gap, c = b + gap, d = c + gap;
      let re = v128.load(b), im = v128.load(b, 16), twiddle = v128.load(w, 8);
      const br = twiddledR(re, im, twiddle), bi = twiddledI(re, im, twiddle);
      re = v128.load(d); im = v128.load(d, 16); twiddle = v128.load(w, 40);
      const dr = twiddledR(re, im, twiddle), di = twiddledI(re, im, twiddle);
      re = v128.load(c); im = v128.load(c, 16); twiddle = v128.load(w, 24);
      const cr = twiddledR(re, im, twiddle), ci = twiddledI(re, im, twiddle);
      const ar = v128.load(p), ai = v128.load(p, 16);
      const evenR = f64x2.add(ar, cr), evenI = f64x2.add(ai, ci), midR = f64x2.sub(ar, cr), midI = f64x2.sub(ai, ci);
      const oddR = f64x2.add(br, dr), oddI = f64x2.add(bi, di), sideR = f64x2.sub(bi, di), sideI = f64x2.sub(dr, br);
      put(p, f64x2.add(evenR, oddR), f64x2.add(evenI, oddI));
      put(b, f64x2.add(midR, sideR), f64x2.add(midI, sideI));
      put(c, f64x2.sub(evenR, oddR), f64x2.sub(evenI, oddI));
      put(d, f64x2.sub(midR, sideR), f64x2.sub(midI, sideI));
    } while ((p += step) < end);
  } while ((w += 56) < beyond);
}

// prettier-ignore
function radix3(values: usize, gap: usize, step: usize, span: usize, groups: usize, beyond: usize): void {
  let w = groups;
  do {
    let p = values + load<usize>(w);
    const end = p + span;
    do {
      const b = p + gap, c = b + gap;
      let re = v128.load(b), im = v128.load(b, 16), twiddle = v128.load(w, 8);
      const br = twiddledR(re, im, twiddle), bi = twiddledI(re, im, twiddle);
      re = v128.load(c); im = v128.load(c, 16); twiddle = v128.load(w, 24);
      const cr = twiddledR(re, im, twiddle), ci = twiddledI(re, im, twiddle);
      const ar = v128.load(p), ai = v128.load(p, 16), sumR = f64x2.add(br, cr), sumI = f64x2.add(bi, ci);
      const midR = f64x2.sub(ar, scaled(0.5, sumR)), midI = f64x2.sub(ai, scaled(0.5, sumI));
      const sideR = scaled(SIN_60, f64x2.sub(bi, ci)), sideI = scaled(SIN_60, f64x2.sub(cr, br));
      put(p, f64x2.add(ar, sumR), f64x2.add(ai, sumI));
      put(b, f64x2.add(midR, sideR), f64x2.add(midI, sideI));
      put(c, f64x2.sub(midR, sideR), f64x2.sub(midI, sideI));
    } while ((p += step) < end);
  } while ((w += 40) < beyond);
}

// prettier-ignore
function radix5(values: usize, gap: usize, step: usize, span: usize, groups: usize, beyond: usize): void {
  let w = groups;
  do {
    let p = values + load<usize>(w);
    const end = p + span;
    do {
      const b = p + gap, c = b + gap, d = c + gap, e = d + gap;
      let re = v128.load(b), im = v128.load(b, 16), twiddle = v128.load(w, 8);
      const br = twiddledR(re, im, twiddle), bi = twiddledI(re, im, twiddle);
      re = v128.load(e); im = v128.load(e, 16); twiddle = v128.load(w, 56);
      const er = twiddledR(re, im, twiddle), ei = twiddledI(re, im, twiddle);
      re = v128.load(c); im = v128.load(c, 16); twiddle = v128.load(w, 24);
      const cr = twiddledR(re, im, twiddle), ci = twiddledI(re, im, twiddle);
      re = v128.load(d); im = v128.load(d, 16); twiddle = v128.load(w, 40);
      const dr = twiddledR(re, im, twiddle), di = twiddledI(re, im, twiddle);
      const ar = v128.load(p), ai = v128.load(p, 16);
      const outerR = f64x2.add(br, er), outerI = f64x2.add(bi, ei), wideR = f64x2.sub(bi, ei), wideI = f64x2.sub(er, br);
      const innerR = f64x2.add(cr, dr), innerI = f64x2.add(ci, di), narrowR = f64x2.sub(ci, di), narrowI = f64x2.sub(dr, cr);
      put(p, f64x2.add(ar, f64x2.add(outerR, innerR)), f64x2.add(ai, f64x2.add(outerI, innerI)));
      let midR = f64x2.add(ar, f64x2.add(scaled(COS_72, outerR), scaled(COS_144, innerR)));
      let midI = f64x2.add(ai, f64x2.add(scaled(COS_72, outerI), scaled(COS_144, innerI)));
      let sideR = f64x2.add(scaled(SIN_72, wideR), scaled(SIN_144, narrowR));
      let sideI = f64x2.add(scaled(SIN_72, wideI), scaled(SIN_144, narrowI));
      put(b, f64x2.add(midR, sideR), f64x2.add(midI, sideI));
      put(e, f64x2.sub(midR, sideR), f64x2.sub(midI, sideI));
      midR = f64x2.add(ar, f64x2.add(scaled(COS_144, outerR), scaled(COS_72, innerR)));
      midI = f64x2.add(ai, f64x2.add(scaled(COS_144, outerI), scaled(COS_72, innerI)));
      sideR = f64x2.sub(scaled(SIN_144, wideR), scaled(SIN_72, narrowR));
      sideI = f64x2.sub(scaled(SIN_144, wideI), scaled(SIN_72, narrowI));
      put(c, f64x2.add(midR, sideR), f64x2.add(midI, sideI));
      put(d, f64x2.sub(midR, sideR), f64x2.sub(midI, sideI));
    } while ((p += step) < end);
  } while ((w += 72) < beyond);
}

/**
 * A pass is six 32-bit words, and a radix of 0 ends the plan. Its butterflies come in groups that share their
 * twiddles: a group is the offset of its first butterfly, and from byte 8 on the twiddles.
 */
// prettier-ignore
export function fft(values: usize, plan: usize): void {
  for (let pass = plan; load<usize>(pass) !== 0; pass += 24) {
    const radix = load<usize>(pass), gap = load<usize>(pass, 4), step = load<usize>(pass, 8), span = load<usize>(pass, 12);
    const groups = load<usize>(pass, 16), beyond = load<usize>(pass, 20);
    if (radix === 2) untwiddled2(values, gap, step, span);
    else if (radix === 3) radix3(values, gap, step, span, groups, beyond);
    else if (radix === 5) radix5(values, gap, step, span, groups, beyond);
    else {
      untwiddled4(values, gap, step, span);
      if (pass !== plan) radix4(values, gap, step, span, groups + 56, beyond);
    }
  }
}
