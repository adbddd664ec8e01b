import type { Batch } from "../../../worker/messages";

export type Range = readonly [low: number, high: number];

/** How far along a range a value lies, from 0 to 1. */
export function fractionOf([low, high]: Range, value: number): number {
  return (value - low) / (high - low);
}

export function valueAlong([low, high]: Range, fraction: number): number {
  return low + fraction * (high - low);
}

/** Rounds to a power of ten near `span`/1000, which is about the precision of a pointer. */
export function roundedWithin(span: number, value: number): number {
  const unit = 10 ** Math.floor(Math.log10(span / 300));
  return Number((unit * Math.round(value / unit)).toPrecision(12));
}

/**
 * The range of u over a run, including zero. After a blow-up it is cut to 3 times the median of the frames'
 * max|u|, so that the earlier frames stay visible.
 */
export function valueRange({ frames, status }: Batch): Range {
  const sizes = frames.map(({ lowest, highest }) => Math.max(-lowest, highest));
  const most =
    (status.hasBrokenDown && 3 * sizes.sort((a, b) => a - b)[sizes.length >> 1]) || Infinity;
  const low = Math.max(-most, Math.min(0, ...frames.map((frame) => frame.lowest)));
  const high = Math.min(most, Math.max(0, ...frames.map((frame) => frame.highest)));
  return high > low ? [low, high] : [-1, 1];
}

/**
 * An axis range with a margin around the values. The old range is kept while they fit and fill half of it, so
 * that a taller wave looks taller.
 */
export function steadyAxis([low, high]: Range, old?: Range): Range {
  const span = high - low;
  if (old && low >= old[0] && high <= old[1] && span > 0.5 * (old[1] - old[0])) return old;
  const headroom = old ? 0.25 : 0.14;
  return [
    low - (low < -0.1 * span ? headroom : 0.07) * span,
    high + (high > 0.1 * span ? headroom : 0.07) * span,
  ];
}
