import { MOST_SOLITONS } from "../../../../core/equations/waves/predicted-solitons";
import { withUncertainty } from "../../../../core/known-digits";
import { rounded } from "../../../../core/wording";
import type { Batch } from "../../../../worker/messages";
import type { WellState } from "./run-scattering";

const LISTED_LEVELS = 3;
const DIGITS = 4;

/** The line above the well: its lowest levels to the digits that are known, and how far they have moved. */
export function scatteringSummary(
  { levels, firstLevels, errors, reading }: WellState,
  { info, status }: Batch,
): string {
  const heights = info.predictedSolitons;
  if (levels.length === 0)
    return heights.length > 0
      ? "The start's states are too narrow or too shallow to be drawn on this domain."
      : "The start binds no state.";
  const values = levels.slice(0, LISTED_LEVELS).map((level, n) => {
    // The levels are constant under periodic KdV, so the predicted soliton heights give their true
    // values, and so the run's error.
    const isPredicted = info.domain.isPeriodic && n < heights.length;
    const gap = Math.abs(level + (reading.strength * heights[n]) / 2);
    return levelText(level, isPredicted ? gap : errors[n]);
  });
  const isCounted = heights.length > LISTED_LEVELS && heights.length < MOST_SOLITONS;
  const isWhole = !isCounted && levels.length <= LISTED_LEVELS;
  const name = isWhole ? "Levels" : `Lowest ${isCounted ? `of ${heights.length} ` : ""}levels`;

  const drift = Math.max(...levels.map((level, n) => Math.abs(level - firstLevels[n])));
  const error = 2 * Math.max(...errors);
  // Rounding to one digit takes off at most a third, so the bound still holds.
  const distance =
    drift > 3 * error
      ? rounded(drift, drift > 30 * error ? 2 : 1)
      : `less than ${rounded(1.5 * (drift + error), 1)}`;
  const moved = status.isPreview || drift === 0 ? "" : `, moved by ${distance}`;
  const why = !reading.isKdv
    ? "This is not KdV, so they may drift."
    : info.domain.isPeriodic
      ? "Under KdV they stand still."
      : "Waves at an end can move them.";
  return `${name}: ${values.join(", ")}${moved}. ${why}`;
}

function levelText(level: number, error: number): string {
  const isKnown = rounded(level - error, DIGITS) === rounded(level + error, DIGITS);
  const text = isKnown ? rounded(level, DIGITS) : withUncertainty(level, error);
  return text.replace(/^-/, "−");
}
