// Solves with triangular factors, two unknowns at a time. core/numerics/linear/simd-factors.ts lays them out.

/** Anything that decays past this is dropped before it turns denormal and slows the processor. */
const NEGLIGIBLE: f64 = 1e-200;
const PAIR: usize = 16;
const BLOCK: usize = 32;

/** A 2 × 2 block, stored by columns, times the pair of numbers at an address. */
// prettier-ignore
function timesPair(block: usize, pair: usize): v128 {
  return f64x2.add(
    f64x2.mul(v128.load(block), v128.load64_splat(pair)),
    f64x2.mul(v128.load(block, 16), v128.load64_splat(pair, 8)),
  );
}

/**
 * Replaces `count` pairs, from the one at `at` on, upwards or downwards. Each has one block for its own value, and
 * then as many as `reaches` says for the pairs before it, the nearest last.
 */
// prettier-ignore
export function substitute(blocks: usize, reaches: usize, at: usize, count: usize, isUpwards: bool): void {
  const step = isUpwards ? PAIR : 0 - PAIR;
  let latest = f64x2.splat(0);
  for (const end = reaches + 4 * count; reaches < end; reaches += 4, at += step) {
    let sum = timesPair(blocks, at);
    blocks += BLOCK;
    for (let from = at - step * load<usize>(reaches); from !== at - step; from += step, blocks += BLOCK)
      sum = f64x2.sub(sum, timesPair(blocks, from));
    // The nearest pair is still in a register, so the next need not wait for it to pass through memory.
    sum = f64x2.sub(sum, f64x2.mul(v128.load(blocks), v128.shuffle<f64>(latest, latest, 0, 0)));
    sum = f64x2.sub(sum, f64x2.mul(v128.load(blocks, 16), v128.shuffle<f64>(latest, latest, 1, 1)));
    blocks += BLOCK;
    latest = sum;
    // Behind a branch, the test does not hold up the next pair.
    const isNegligible = f64x2.lt(f64x2.abs(sum), f64x2.splat(NEGLIGIBLE));
    if (v128.any_true(isNegligible)) latest = v128.andnot(sum, isNegligible);
    v128.store(at, latest);
  }
}

/** into[i] = from[order[i]] */
export function reorder(into: usize, from: usize, order: usize, count: usize): void {
  for (const end = order + 4 * count; order < end; order += 4, into += 8)
    store<f64>(into, load<f64>(from + 8 * load<usize>(order)));
}
