// Solves with triangular factors, two unknowns at a time. core/numerics/linear/simd-factors.ts lays them out.
import { inEitherLane } from "./masks";

/** Smaller values are flushed to zero, because arithmetic on subnormal numbers is very slow. */
const NEGLIGIBLE: f64 = 1e-200;
const PAIR: usize = 16;
/** A 2 × 2 block, stored by columns. */
const BLOCK: usize = 32;
/** So many of the latest pairs stay in registers, so that the next need not wait for them to pass through memory. */
const NEAR: usize = 3;
/**
 * The record of a pair is five words: its number of off-diagonal blocks, the two addresses of its
 * right-hand side, and the two of its solution.
 */
const RECORD: usize = 20;

/**
 * Solves for `count` pairs, and also stores them consecutively from `at` on. A pair has one block
 * that multiplies its right-hand side, and then one for each earlier pair that it depends on, the
 * nearest first. There are at least NEAR of those.
 */
// prettier-ignore
export function substitute(blocks: usize, records: usize, at: usize, count: usize): void {
  let a0 = f64x2.splat(0), a1 = a0, b0 = a0, b1 = a0, c0 = a0, c1 = a0;
  const end = records + RECORD * count;
  do {
    const reach = load<usize>(records);
    let sum = f64x2.add(
      f64x2.mul(v128.load(blocks), v128.load64_splat(load<usize>(records, 4))),
      f64x2.mul(v128.load(blocks, 16), v128.load64_splat(load<usize>(records, 8))),
    );
    if (reach > NEAR) {
      let k = reach;
      do {
        const block = blocks + BLOCK * k, pair = at - PAIR * k;
        sum = f64x2.sub(sum, f64x2.add(
          f64x2.mul(v128.load(block), v128.load64_splat(pair)),
          f64x2.mul(v128.load(block, 16), v128.load64_splat(pair, 8)),
        ));
      } while (--k > NEAR);
    }
    sum = f64x2.sub(sum, f64x2.add(f64x2.mul(v128.load(blocks, 96), c0), f64x2.mul(v128.load(blocks, 112), c1)));
    sum = f64x2.sub(sum, f64x2.add(f64x2.mul(v128.load(blocks, 64), b0), f64x2.mul(v128.load(blocks, 80), b1)));
    sum = f64x2.sub(sum, f64x2.add(f64x2.mul(v128.load(blocks, 32), a0), f64x2.mul(v128.load(blocks, 48), a1)));
    // A predicted branch keeps the flush out of the dependency chain to the next pair.
    const isNegligible = f64x2.lt(f64x2.abs(sum), f64x2.splat(NEGLIGIBLE));
    if (inEitherLane(isNegligible)) sum = v128.andnot(sum, isNegligible);
    c0 = b0; c1 = b1; b0 = a0; b1 = a1;
    a0 = v128.shuffle<f64>(sum, sum, 0, 0);
    a1 = v128.shuffle<f64>(sum, sum, 1, 1);
    v128.store(at, sum);
    v128.store_lane<f64>(load<usize>(records, 12), a0, 0);
    v128.store_lane<f64>(load<usize>(records, 16), a1, 0);
    blocks += BLOCK * (reach + 1);
    at += PAIR;
  } while ((records += RECORD) < end);
}
