// The step of core/time/etdrk4.ts, with each update in one pass. Weights and vectors lie `pitch` bytes apart, in the
// order in which that file takes them.
import { COMPLEX, timesImaginary, timesReal, addTimesI } from "./complex";
import { runProgram } from "./program";

/** `remainder` is the program for R. Returns a bound on the entries of the new state. */
export function etdrk4Step(
  remainder: usize,
  weights: usize,
  vectors: usize,
  pitch: usize,
  bytes: usize,
): f64 {
  runProgram(remainder, vectors, vectors + pitch);
  stageA(weights, vectors, pitch, bytes);
  runProgram(remainder, vectors + 5 * pitch, vectors + 2 * pitch);
  stageB(weights, vectors, pitch, bytes);
  runProgram(remainder, vectors + 6 * pitch, vectors + 3 * pitch);
  stageC(weights, vectors, pitch, bytes);
  runProgram(remainder, vectors + 5 * pitch, vectors + 4 * pitch);
  return finishStep(weights, vectors, pitch, bytes);
}

/** a = halfPropagator · now + half · rate */
// prettier-ignore
function stageA(weights: usize, vectors: usize, pitch: usize, bytes: usize): void {
  let w = weights, v = vectors;
  do {
    const now = v128.load(v), rate = v128.load(v + pitch);
    v128.store(v + 5 * pitch, addTimesI(
      f64x2.add(timesReal(now, w), timesReal(rate, w + pitch)),
      f64x2.add(timesImaginary(now, w), timesImaginary(rate, w + pitch)),
    ));
    w += COMPLEX;
  } while ((v += COMPLEX) < vectors + bytes);
}

/** b = a + half · (rateA − rate) */
// prettier-ignore
function stageB(weights: usize, vectors: usize, pitch: usize, bytes: usize): void {
  let w = weights + pitch, v = vectors;
  do {
    const change = f64x2.sub(v128.load(v + 2 * pitch), v128.load(v + pitch));
    v128.store(v + 6 * pitch, addTimesI(f64x2.add(v128.load(v + 5 * pitch), timesReal(change, w)), timesImaginary(change, w)));
    w += COMPLEX;
  } while ((v += COMPLEX) < vectors + bytes);
}

/** a = halfPropagator · a + half · (2 rateB − rate) */
// prettier-ignore
function stageC(weights: usize, vectors: usize, pitch: usize, bytes: usize): void {
  let w = weights, v = vectors;
  do {
    const a = v128.load(v + 5 * pitch), rateB = v128.load(v + 3 * pitch);
    const ahead = f64x2.sub(f64x2.add(rateB, rateB), v128.load(v + pitch));
    v128.store(v + 5 * pitch, addTimesI(
      f64x2.add(timesReal(a, w), timesReal(ahead, w + pitch)),
      f64x2.add(timesImaginary(a, w), timesImaginary(ahead, w + pitch)),
    ));
    w += COMPLEX;
  } while ((v += COMPLEX) < vectors + bytes);
}

/** now = propagator · now + first · rate + middle · (rateA + rateB) + last · rateC */
// prettier-ignore
function finishStep(weights: usize, vectors: usize, pitch: usize, bytes: usize): f64 {
  let w = weights + 2 * pitch, v = vectors, sizes = f64x2.splat(0);
  do {
    const now = v128.load(v), rate = v128.load(v + pitch), rateC = v128.load(v + 4 * pitch);
    const both = f64x2.add(v128.load(v + 2 * pitch), v128.load(v + 3 * pitch));
    const first = w + pitch, middle = w + 2 * pitch, last = w + 3 * pitch;
    const next = addTimesI(
      f64x2.add(f64x2.add(timesReal(now, w), timesReal(rate, first)), f64x2.add(timesReal(both, middle), timesReal(rateC, last))),
      f64x2.add(f64x2.add(timesImaginary(now, w), timesImaginary(rate, first)), f64x2.add(timesImaginary(both, middle), timesImaginary(rateC, last))),
    );
    v128.store(v, next);
    sizes = f64x2.add(sizes, f64x2.mul(next, next));
    w += COMPLEX;
  } while ((v += COMPLEX) < vectors + bytes);
  return sqrt(f64x2.extract_lane(sizes, 0) + f64x2.extract_lane(sizes, 1));
}
