/**
 * Empirical: the tail of a spectrum is this fraction of its modes, at the top. Its amplitude
 * estimates the truncation error.
 */
export const TAIL_BAND = 0.15;
/**
 * Empirical: a spectrum is split into this many `bands`. It has a gap if a band is `depth` times
 * larger than an earlier one.
 */
const GAP = { bands: 20, depth: 10 };

/**
 * Σ 2|c_k| over the modes from `first` up to `beyond`, which bounds their contribution to |u|. Each
 * may have a weight.
 */
export function bandAmplitude(
  modes: Float64Array,
  first = 0,
  beyond = modes.length / 2,
  weights?: Float64Array,
): number {
  let sum = 0;
  for (let i = 2 * first; i < 2 * beyond; i += 2)
    sum +=
      (weights ? weights[i >> 1] : 1) *
      Math.sqrt(modes[i] * modes[i] + modes[i + 1] * modes[i + 1]);
  return 2 * sum;
}

/** The first mode of the tail, among `count` modes. */
export function tailStart(count: number): number {
  return count - Math.max(2, Math.ceil(TAIL_BAND * count));
}

/** The amplitude of the tail of the first `count` modes. */
export function tailAmplitude(modes: Float64Array, count = modes.length / 2): number {
  return bandAmplitude(modes, tailStart(count), count);
}

/**
 * Whether the `count` modes from `first` on rise again after a dip, as the harmonics of one short
 * wave do. A band below `negligible` times the highest so far does not count.
 */
export function hasGap(
  modes: Float64Array,
  first: number,
  count: number,
  negligible: number,
): boolean {
  const width = Math.ceil(count / GAP.bands);
  let lowest = Infinity;
  let highest = 0;
  for (let from = 0; from < count; from += width) {
    const size = bandAmplitude(modes, first + from, first + Math.min(count, from + width));
    highest = Math.max(highest, size);
    if (size > GAP.depth * lowest && size > negligible * highest) return true;
    lowest = Math.min(lowest, size);
  }
  return false;
}
