import { lastAtMost } from "../../numerics/binary-search";

/** Where each step of a run ended, and the finest spacing of the grid that it was taken on. It is plain data. */
export interface StepHistory {
  readonly times: number[];
  readonly spacings: number[];
}

/** The length and the spacing of the step that covers a time, or of the last one. */
export function stepAt(
  { times, spacings }: StepHistory,
  t: number,
): { readonly dt: number; readonly spacing: number } {
  const step = Math.min(times.length - 1, lastAtMost(times, t) + 1);
  // A step may have been shortened to land on a discontinuity or the end, so the longer of it and
  // the one before is taken.
  const lengthOf = (i: number): number => times[i] - (times[i - 1] ?? 0);
  return {
    dt: Math.max(lengthOf(step), step > 0 ? lengthOf(step - 1) : 0),
    spacing: spacings[step],
  };
}
