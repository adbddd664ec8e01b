// Arithmetic on whole vectors of `bytes` each. They are padded to whole cache lines.
import { conjugate, highs, lows, swapped } from "./complex";

const LINE: usize = 64;

/** into = Σ scale · vector. `scales` lists `count` numbers, and `vectors` as many addresses. */
// prettier-ignore
export function sumScaled(into: usize, scales: usize, vectors: usize, count: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += LINE) {
    let a = f64x2.splat(0), b = a, c = a, d = a;
    for (let n: usize = 0; n < count; n++) {
      const scale = v128.load64_splat(scales + 8 * n), from = load<usize>(vectors + 4 * n) + i;
      a = f64x2.add(a, f64x2.mul(scale, v128.load(from)));
      b = f64x2.add(b, f64x2.mul(scale, v128.load(from, 16)));
      c = f64x2.add(c, f64x2.mul(scale, v128.load(from, 32)));
      d = f64x2.add(d, f64x2.mul(scale, v128.load(from, 48)));
    }
    v128.store(into + i, a);
    v128.store(into + i, b, 16);
    v128.store(into + i, c, 32);
    v128.store(into + i, d, 48);
  }
}

/** Adds scale · vector to each of `count` vectors that lie `pitch` bytes apart from `into` on. */
// prettier-ignore
export function addToEach(into: usize, pitch: usize, scales: usize, count: usize, vector: usize, bytes: usize): void {
  for (let n: usize = 0; n < count; n++, into += pitch) {
    const scale = v128.load64_splat(scales + 8 * n);
    for (let i: usize = 0; i < bytes; i += LINE) {
      const to = into + i, from = vector + i;
      v128.store(to, f64x2.add(v128.load(to), f64x2.mul(scale, v128.load(from))));
      v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(scale, v128.load(from, 16))), 16);
      v128.store(to, f64x2.add(v128.load(to, 32), f64x2.mul(scale, v128.load(from, 32))), 32);
      v128.store(to, f64x2.add(v128.load(to, 48), f64x2.mul(scale, v128.load(from, 48))), 48);
    }
  }
}

/** The complex sum Σ w·z, from the sums lane by lane of w·z and of w·swapped(z). */
function complexSum(direct: v128, crossed: v128): v128 {
  return f64x2.sub(lows(direct, crossed), conjugate(highs(direct, crossed)));
}

/**
 * into = base + Σ weight · vector, for complex entries. `pairs` lists the addresses of `count` weights and vectors in
 * turn. A `base` of 0 stands for none.
 */
// prettier-ignore
export function sumProducts(into: usize, pairs: usize, count: usize, base: usize, bytes: usize): void {
  const end = pairs + 8 * count;
  let i: usize = 0;
  do {
    let a = f64x2.splat(0), b = a, c = a, d = a, aCrossed = a, bCrossed = a, cCrossed = a, dCrossed = a;
    let pair = pairs;
    do {
      const weight = load<usize>(pair) + i, from = load<usize>(pair, 4) + i;
      let w = v128.load(weight), z = v128.load(from);
      a = f64x2.add(a, f64x2.mul(w, z)); aCrossed = f64x2.add(aCrossed, f64x2.mul(w, swapped(z)));
      w = v128.load(weight, 16); z = v128.load(from, 16);
      b = f64x2.add(b, f64x2.mul(w, z)); bCrossed = f64x2.add(bCrossed, f64x2.mul(w, swapped(z)));
      w = v128.load(weight, 32); z = v128.load(from, 32);
      c = f64x2.add(c, f64x2.mul(w, z)); cCrossed = f64x2.add(cCrossed, f64x2.mul(w, swapped(z)));
      w = v128.load(weight, 48); z = v128.load(from, 48);
      d = f64x2.add(d, f64x2.mul(w, z)); dCrossed = f64x2.add(dCrossed, f64x2.mul(w, swapped(z)));
    } while ((pair += 8) < end);
    a = complexSum(a, aCrossed); b = complexSum(b, bCrossed); c = complexSum(c, cCrossed); d = complexSum(d, dCrossed);
    if (base !== 0) {
      a = f64x2.add(a, v128.load(base + i)); b = f64x2.add(b, v128.load(base + i, 16));
      c = f64x2.add(c, v128.load(base + i, 32)); d = f64x2.add(d, v128.load(base + i, 48));
    }
    v128.store(into + i, a);
    v128.store(into + i, b, 16);
    v128.store(into + i, c, 32);
    v128.store(into + i, d, 48);
  } while ((i += LINE) < bytes);
}

/** Σ a · b over `count` real entries, which may lie anywhere. */
// prettier-ignore
export function dot(a: usize, b: usize, count: usize): f64 {
  let first = f64x2.splat(0), second = first, third = first, fourth = first;
  let i: usize = 0;
  for (; i + LINE <= 8 * count; i += LINE) {
    first = f64x2.add(first, f64x2.mul(v128.load(a + i), v128.load(b + i)));
    second = f64x2.add(second, f64x2.mul(v128.load(a + i, 16), v128.load(b + i, 16)));
    third = f64x2.add(third, f64x2.mul(v128.load(a + i, 32), v128.load(b + i, 32)));
    fourth = f64x2.add(fourth, f64x2.mul(v128.load(a + i, 48), v128.load(b + i, 48)));
  }
  const lanes = f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth));
  let sum = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  for (; i < 8 * count; i += 8) sum += load<f64>(a + i) * load<f64>(b + i);
  return sum;
}
