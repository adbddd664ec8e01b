// Solves with triangular factors, two unknowns at a time. core/numerics/linear/simd-factors.ts lays them out.

/** Anything that decays past this is dropped before it turns denormal and slows the processor. */
const NEGLIGIBLE: f64 = 1e-200;
const PAIR: usize = 16;
const BLOCK: usize = 32;
/** So many of the nearest pairs are written out, since a loop over them would cost as much as their arithmetic. */
const UNROLLED: usize = 5;

/** A 2 × 2 block, stored by columns, times a pair of numbers. */
// prettier-ignore
function times(block: usize, pair: v128): v128 {
  return f64x2.add(
    f64x2.mul(v128.load(block), v128.shuffle<f64>(pair, pair, 0, 0)),
    f64x2.mul(v128.load(block, 16), v128.shuffle<f64>(pair, pair, 1, 1)),
  );
}

/** The same for the pair at an address. */
// prettier-ignore
function timesPairAt(block: usize, pair: usize): v128 {
  return f64x2.add(
    f64x2.mul(v128.load(block), v128.load64_splat(pair)),
    f64x2.mul(v128.load(block, 16), v128.load64_splat(pair, 8)),
  );
}

/**
 * Finds `count` pairs, and stores them from `at` on. A turn is three words: its reach, and two addresses. A pair has one block for its own
 * value, and then one for each pair before it within reach, the nearest first. If the reach is negative, the blocks are diagonal, and only
 * their diagonals are stored. Without `own`, a pair's own value comes from the two addresses. With it, the values are read from there
 * downwards, and the results go to the two addresses too.
 */
// prettier-ignore
export function substitute(blocks: usize, turns: usize, at: usize, count: usize, own: usize): void {
  const isSecond = own !== 0;
  let latest = f64x2.splat(0);
  for (const end = turns + 12 * count; turns < end; turns += 12, at += PAIR, own -= PAIR) {
    const signed = load<i32>(turns), back = at - UNROLLED * PAIR;
    let sum = isSecond
      ? v128.load(own)
      : v128.load_lane<f64>(load<usize>(turns, 8), v128.load64_zero(load<usize>(turns, 4)), 1);
    // The nearest pair is still in a register, so the next need not wait for it to pass through memory.
    if (signed < 0) {
      const reach = -signed as usize;
      sum = f64x2.mul(v128.load(blocks), sum);
      for (let k = reach; k > UNROLLED; k--)
        sum = f64x2.sub(sum, f64x2.mul(v128.load(blocks + PAIR * k), v128.load(at - PAIR * k)));
      if (reach >= 5) sum = f64x2.sub(sum, f64x2.mul(v128.load(blocks, 80), v128.load(back, 0)));
      if (reach >= 4) sum = f64x2.sub(sum, f64x2.mul(v128.load(blocks, 64), v128.load(back, 16)));
      if (reach >= 3) sum = f64x2.sub(sum, f64x2.mul(v128.load(blocks, 48), v128.load(back, 32)));
      if (reach >= 2) sum = f64x2.sub(sum, f64x2.mul(v128.load(blocks, 32), v128.load(back, 48)));
      sum = f64x2.sub(sum, f64x2.mul(v128.load(blocks, 16), latest));
      blocks += PAIR * (reach + 1);
    } else {
      const reach = signed as usize;
      sum = times(blocks, sum);
      for (let k = reach; k > UNROLLED; k--) sum = f64x2.sub(sum, timesPairAt(blocks + BLOCK * k, at - PAIR * k));
      if (reach >= 5) sum = f64x2.sub(sum, f64x2.add(
        f64x2.mul(v128.load(blocks, 160), v128.load64_splat(back, 0)),
        f64x2.mul(v128.load(blocks, 176), v128.load64_splat(back, 8))));
      if (reach >= 4) sum = f64x2.sub(sum, f64x2.add(
        f64x2.mul(v128.load(blocks, 128), v128.load64_splat(back, 16)),
        f64x2.mul(v128.load(blocks, 144), v128.load64_splat(back, 24))));
      if (reach >= 3) sum = f64x2.sub(sum, f64x2.add(
        f64x2.mul(v128.load(blocks, 96), v128.load64_splat(back, 32)),
        f64x2.mul(v128.load(blocks, 112), v128.load64_splat(back, 40))));
      if (reach >= 2) sum = f64x2.sub(sum, f64x2.add(
        f64x2.mul(v128.load(blocks, 64), v128.load64_splat(back, 48)),
        f64x2.mul(v128.load(blocks, 80), v128.load64_splat(back, 56))));
      sum = f64x2.sub(sum, times(blocks + BLOCK, latest));
      blocks += BLOCK * (reach + 1);
    }
    latest = sum;
    // Behind a branch, the test does not hold up the next pair.
    const isNegligible = f64x2.lt(f64x2.abs(sum), f64x2.splat(NEGLIGIBLE));
    if (v128.any_true(isNegligible)) latest = v128.andnot(sum, isNegligible);
    v128.store(at, latest);
    if (!isSecond) continue;
    v128.store_lane<f64>(load<usize>(turns, 4), latest, 0);
    v128.store_lane<f64>(load<usize>(turns, 8), latest, 1);
  }
}
