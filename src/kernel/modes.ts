// Products of complex weights and modes. Blocks of modes lie end to end, so nothing is written beyond `bytes`.
import { COMPLEX, timesImaginary, timesReal, addTimesI } from "./complex";

/** into = weights · modes */
export function setProduct(into: usize, weights: usize, modes: usize, bytes: usize): void {
  let i: usize = 0;
  do {
    const z = v128.load(modes + i);
    v128.store(into + i, addTimesI(timesReal(z, weights + i), timesImaginary(z, weights + i)));
  } while ((i += COMPLEX) < bytes);
}

/** into += weights · modes */
export function addProduct(into: usize, weights: usize, modes: usize, bytes: usize): void {
  let i: usize = 0;
  do {
    const z = v128.load(modes + i);
    const realSum = f64x2.add(v128.load(into + i), timesReal(z, weights + i));
    v128.store(into + i, addTimesI(realSum, timesImaginary(z, weights + i)));
  } while ((i += COMPLEX) < bytes);
}

/** into = a · b + c · d */
// prettier-ignore
export function setTwoProducts(into: usize, a: usize, b: usize, c: usize, d: usize, bytes: usize): void {
  let i: usize = 0;
  do {
    const first = v128.load(b + i), second = v128.load(d + i);
    v128.store(into + i, addTimesI(
      f64x2.add(timesReal(first, a + i), timesReal(second, c + i)),
      f64x2.add(timesImaginary(first, a + i), timesImaginary(second, c + i)),
    ));
  } while ((i += COMPLEX) < bytes);
}

/**
 * `setTwoProducts` where a is real and c is imaginary, except in mode 0. That holds wherever the
 * fields are the two parts of a complex one.
 */
// prettier-ignore
export function setRealAndImaginary(into: usize, a: usize, b: usize, c: usize, d: usize, bytes: usize): void {
  let i: usize = 0;
  do v128.store(into + i, addTimesI(timesReal(v128.load(b + i), a + i), timesImaginary(v128.load(d + i), c + i)));
  while ((i += COMPLEX) < bytes);
  setTwoProducts(into, a, b, c, d, COMPLEX);
}
