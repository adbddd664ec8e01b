// Arithmetic on whole vectors of `bytes` each. `into` may be any of the others.
import { COMPLEX, conjugate, swapped, times } from "./complex";

/** into = a · b, for real entries */
export function multiply(into: usize, a: usize, b: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += COMPLEX)
    v128.store(into + i, f64x2.mul(v128.load(a + i), v128.load(b + i)));
}

/** into = base + scale · values */
export function setSum(into: usize, base: usize, scale: f64, values: usize, bytes: usize): void {
  const scales = f64x2.splat(scale);
  for (let i: usize = 0; i < bytes; i += COMPLEX)
    v128.store(into + i, f64x2.add(v128.load(base + i), f64x2.mul(scales, v128.load(values + i))));
}

/** into = a · b, for complex entries */
export function setProducts(into: usize, a: usize, b: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += COMPLEX)
    v128.store(into + i, times(v128.load(b + i), a + i));
}

/** into = base + a · b, for complex entries */
export function addProducts(into: usize, base: usize, a: usize, b: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += COMPLEX)
    v128.store(into + i, f64x2.add(v128.load(base + i), times(v128.load(b + i), a + i)));
}

/** into = a · x + b · y, for complex entries */
export function setTwoProducts(
  into: usize,
  a: usize,
  x: usize,
  b: usize,
  y: usize,
  bytes: usize,
): void {
  for (let i: usize = 0; i < bytes; i += COMPLEX) {
    const first = v128.load(x + i);
    const second = v128.load(y + i);
    const along = f64x2.add(
      f64x2.mul(first, v128.load64_splat(a + i)),
      f64x2.mul(second, v128.load64_splat(b + i)),
    );
    const across = f64x2.add(
      f64x2.mul(first, v128.load64_splat(a + i, 8)),
      f64x2.mul(second, v128.load64_splat(b + i, 8)),
    );
    v128.store(into + i, f64x2.add(along, swapped(conjugate(across))));
  }
}
