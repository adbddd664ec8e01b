// The Stockham passes of core/numerics/stockham.ts, with addresses and strides in bytes.
import { COMPLEX, scaled, timesMinusI, turned } from "./complex";

const SIN_45 = 0.7071067811865476;
const SIN_60 = 0.8660254037844386;
const COS_72 = 0.30901699437494745;
const SIN_72 = 0.9510565162951535;
const COS_144 = -0.8090169943749475;
const SIN_144 = 0.5877852522924731;

function turnedBy(z: v128, twiddle: usize): v128 {
  return turned(z, v128.load(twiddle), v128.load(twiddle, 16));
}

// prettier-ignore
function radix4(from: usize, to: usize, roots: usize, gap: usize, stride: usize): void {
  for (let start: usize = 0; start < gap; start += stride) {
    const c1 = v128.load(roots + 2 * start), s1 = v128.load(roots + 2 * start, 16);
    const c2 = v128.load(roots + 4 * start), s2 = v128.load(roots + 4 * start, 16);
    const c3 = v128.load(roots + 6 * start), s3 = v128.load(roots + 6 * start, 16);
    const end = from + start + stride;
    let i = from + start, o = to + 4 * start;
    do {
      const a = v128.load(i), b = v128.load(i + gap), c = v128.load(i + 2 * gap), d = v128.load(i + 3 * gap);
      const even = f64x2.add(a, c), odd = f64x2.add(b, d);
      const mid = f64x2.sub(a, c), side = timesMinusI(f64x2.sub(b, d));
      v128.store(o, f64x2.add(even, odd));
      v128.store(o + stride, turned(f64x2.add(mid, side), c1, s1));
      v128.store(o + 2 * stride, turned(f64x2.sub(even, odd), c2, s2));
      v128.store(o + 3 * stride, turned(f64x2.sub(mid, side), c3, s3));
      o += COMPLEX;
    } while ((i += COMPLEX) < end);
  }
}

// prettier-ignore
function radix3(from: usize, to: usize, roots: usize, gap: usize, stride: usize): void {
  for (let start: usize = 0; start < gap; start += stride) {
    for (let i = from + start, o = to + 3 * start; i < from + start + stride; i += COMPLEX, o += COMPLEX) {
      const a = v128.load(i), b = v128.load(i + gap), c = v128.load(i + 2 * gap);
      const sum = f64x2.add(b, c);
      const mid = f64x2.sub(a, scaled(0.5, sum)), side = scaled(SIN_60, timesMinusI(f64x2.sub(b, c)));
      v128.store(o, f64x2.add(a, sum));
      v128.store(o + stride, turnedBy(f64x2.add(mid, side), roots + 2 * start));
      v128.store(o + 2 * stride, turnedBy(f64x2.sub(mid, side), roots + 4 * start));
    }
  }
}

// prettier-ignore
function radix5(from: usize, to: usize, roots: usize, gap: usize, stride: usize): void {
  for (let start: usize = 0; start < gap; start += stride) {
    for (let i = from + start, o = to + 5 * start; i < from + start + stride; i += COMPLEX, o += COMPLEX) {
      const a = v128.load(i), b = v128.load(i + gap), c = v128.load(i + 2 * gap);
      const d = v128.load(i + 3 * gap), e = v128.load(i + 4 * gap);
      const outer = f64x2.add(b, e), inner = f64x2.add(c, d);
      const wide = timesMinusI(f64x2.sub(b, e)), narrow = timesMinusI(f64x2.sub(c, d));
      const mid1 = f64x2.add(a, f64x2.add(scaled(COS_72, outer), scaled(COS_144, inner)));
      const mid2 = f64x2.add(a, f64x2.add(scaled(COS_144, outer), scaled(COS_72, inner)));
      const side1 = f64x2.add(scaled(SIN_72, wide), scaled(SIN_144, narrow));
      const side2 = f64x2.sub(scaled(SIN_144, wide), scaled(SIN_72, narrow));
      v128.store(o, f64x2.add(a, f64x2.add(outer, inner)));
      v128.store(o + stride, turnedBy(f64x2.add(mid1, side1), roots + 2 * start));
      v128.store(o + 2 * stride, turnedBy(f64x2.add(mid2, side2), roots + 4 * start));
      v128.store(o + 3 * stride, turnedBy(f64x2.sub(mid2, side2), roots + 6 * start));
      v128.store(o + 4 * stride, turnedBy(f64x2.sub(mid1, side1), roots + 8 * start));
    }
  }
}

// A last pass has no twiddles, and may write over its input.

// prettier-ignore
function last2(from: usize, to: usize, gap: usize): void {
  for (let i = from, o = to; i < from + gap; i += COMPLEX, o += COMPLEX) {
    const a = v128.load(i), b = v128.load(i + gap);
    v128.store(o, f64x2.add(a, b));
    v128.store(o + gap, f64x2.sub(a, b));
  }
}

// prettier-ignore
function last4(from: usize, to: usize, gap: usize): void {
  for (let i = from, o = to; i < from + gap; i += COMPLEX, o += COMPLEX) {
    const a = v128.load(i), b = v128.load(i + gap), c = v128.load(i + 2 * gap), d = v128.load(i + 3 * gap);
    const even = f64x2.add(a, c), odd = f64x2.add(b, d);
    const mid = f64x2.sub(a, c), side = timesMinusI(f64x2.sub(b, d));
    v128.store(o, f64x2.add(even, odd));
    v128.store(o + gap, f64x2.add(mid, side));
    v128.store(o + 2 * gap, f64x2.sub(even, odd));
    v128.store(o + 3 * gap, f64x2.sub(mid, side));
  }
}

// prettier-ignore
function last8(from: usize, to: usize, gap: usize): void {
  for (let i = from, o = to; i < from + gap; i += COMPLEX, o += COMPLEX) {
    const x0 = v128.load(i), x4 = v128.load(i + 4 * gap), x2 = v128.load(i + 2 * gap), x6 = v128.load(i + 6 * gap);
    const sum04 = f64x2.add(x0, x4), gap04 = f64x2.sub(x0, x4);
    const sum26 = f64x2.add(x2, x6), gap26 = timesMinusI(f64x2.sub(x2, x6));
    const x1 = v128.load(i + gap), x5 = v128.load(i + 5 * gap), x3 = v128.load(i + 3 * gap), x7 = v128.load(i + 7 * gap);
    const sum15 = f64x2.add(x1, x5), gap15 = f64x2.sub(x1, x5);
    const sum37 = f64x2.add(x3, x7), gap37 = f64x2.sub(x3, x7);
    const even0 = f64x2.add(sum04, sum26), odd0 = f64x2.add(sum15, sum37);
    const even2 = f64x2.sub(sum04, sum26), odd2 = timesMinusI(f64x2.sub(sum15, sum37));
    v128.store(o, f64x2.add(even0, odd0));
    v128.store(o + 4 * gap, f64x2.sub(even0, odd0));
    v128.store(o + 2 * gap, f64x2.add(even2, odd2));
    v128.store(o + 6 * gap, f64x2.sub(even2, odd2));
    const along = scaled(SIN_45, f64x2.sub(gap15, gap37)), across = scaled(SIN_45, timesMinusI(f64x2.add(gap15, gap37)));
    const even1 = f64x2.add(gap04, gap26), odd1 = f64x2.add(across, along);
    const even3 = f64x2.sub(gap04, gap26), odd3 = f64x2.sub(across, along);
    v128.store(o + gap, f64x2.add(even1, odd1));
    v128.store(o + 5 * gap, f64x2.sub(even1, odd1));
    v128.store(o + 3 * gap, f64x2.add(even3, odd3));
    v128.store(o + 7 * gap, f64x2.sub(even3, odd3));
  }
}

/** Transforms `bytes` of complex values in place. Their count is even, with no prime factor above 5. */
export function fft(values: usize, scratch: usize, roots: usize, bytes: usize): void {
  let from = values;
  let to = scratch;
  let stride = COMPLEX;
  let left = bytes / COMPLEX;
  while (left !== 2 && left !== 4 && left !== 8) {
    if (left % 16 === 0) {
      radix4(from, to, roots, bytes / 4, stride);
      stride *= 4;
      left /= 4;
    } else if (left % 3 === 0) {
      radix3(from, to, roots, bytes / 3, stride);
      stride *= 3;
      left /= 3;
    } else {
      radix5(from, to, roots, bytes / 5, stride);
      stride *= 5;
      left /= 5;
    }
    const written = to;
    to = from;
    from = written;
  }
  if (left === 2) last2(from, values, stride);
  else if (left === 4) last4(from, values, stride);
  else last8(from, values, stride);
}
