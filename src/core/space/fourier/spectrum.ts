/** Empirical: the share of a spectrum, at its top, that is its tail. */
export const TAIL_BAND = 0.15;
/** Empirical: a spectrum is searched for gaps in so many bands. A gap is a band that a later one exceeds by this factor. */
const GAP = { bands: 20, depth: 10 };

/** The most that the modes from `first` up to `beyond` can add to |u|, each counted by its weight if it has one. */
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

/** Where the top of so many modes begins. */
export function tailStart(count: number): number {
  return count - Math.max(2, Math.ceil(TAIL_BAND * count));
}

/** The size of the top of the first `count` modes. */
export function tailAmplitude(modes: Float64Array, count = modes.length / 2): number {
  return bandAmplitude(modes, tailStart(count), count);
}

/**
 * Whether the `count` modes from `first` on rise again after a low stretch, as the harmonics of one short wave do.
 * What stays below the share `negligible` of the highest band does not count.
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
