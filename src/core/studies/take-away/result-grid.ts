import type { Domain } from "../../equations/problem";
import { InputError } from "../../errors";
import { rounded } from "../../wording";

/** The round-off of single precision, relative to the largest |x|. */
const SINGLE = 2e-7;

/** The points of a result. */
export interface ResultGrid {
  /** Without a periodic domain's right end, if that repeats the left. */
  readonly x: number[];
  readonly intervals: number;
  /** The mean spacing. */
  readonly h: number;
  /** The length that each point stands for in a norm. */
  readonly weights: number[];
  readonly isEven: boolean;
  /** How far each point may lie from where it was computed, if its x seems rounded and cannot be restored. */
  readonly lost?: number[];
  /** Whether they reach both ends, to within about a spacing. */
  readonly isWhole: boolean;
}

/** For each value, half a unit of the last digit that was printed, whether with fixed decimals or fixed digits. */
function roundings(values: readonly number[]): number[] {
  const parts = values.map((value) => {
    const [digits, power] = Math.abs(value).toExponential().split("e");
    return { power: Number(power), decimals: Math.max(0, digits.length - 2) };
  });
  const finest = parts.reduce((least, one) => Math.min(least, one.power - one.decimals), 0);
  const longest = parts.reduce((most, { decimals }) => Math.max(most, decimals), 0);
  return parts.map(
    ({ power }, i) => 0.51 * 10 ** Math.max(finest, values[i] ? power - longest : finest),
  );
}

/**
 * Recognises nodes or cell centres that are evenly spaced, and restores the digits of x that the file has lost: a wave
 * moved by the rounding of x would seem to have an error that it has not.
 */
export function resultGrid(
  given: readonly number[],
  { left, length, isPeriodic }: Domain,
): ResultGrid {
  const right = left + length;
  const spacing = (given[given.length - 1] - given[0]) / (given.length - 1);
  const noise = SINGLE * Math.max(Math.abs(left), Math.abs(right));
  const units = roundings(given);
  const slack = units.map((unit) => Math.min(spacing / 5, Math.max(unit, noise)));
  if (given.some((x, i) => x < left - slack[i] || x > right + slack[i]))
    throw new InputError(
      `Its x runs from ${rounded(given[0], 7)} to ${rounded(given[given.length - 1], 7)}, beyond the domain from ${rounded(left, 7)} to ${rounded(right, 7)}. The first column must be x, without ghost points.`,
    );
  const count = Math.round(length / spacing);
  const offset = Math.round((2 * count * (given[0] - left)) / length) / 2;
  const even = given.map((_, i) => left + (length * (offset + i)) / count);
  const isEven = even.every((x, i) => Math.abs(x - given[i]) <= slack[i]);
  const all = isEven ? even : given;
  const n = all.length;
  const spans = all[n - 1] - all[0] >= length - 2 * slack[n - 1];
  const x = all.slice(0, isPeriodic && spans ? -1 : n);
  const [before, after] = [all[0] - left, right - all[n - 1]];
  const isWhole = before <= 1.5 * (all[1] - all[0]) && after <= 1.5 * (all[n - 1] - all[n - 2]);
  if (isEven)
    return {
      x,
      intervals: count,
      h: length / count,
      weights: x.map(() => length / count),
      isEven,
      isWhole,
    };

  const wraps = isPeriodic && isWhole;
  const last = x.length - 1;
  const [below, above] = wraps ? [x[last] - length, x[0] + length] : [x[0], x[last]];
  const intervals = wraps ? x.length : last;
  const weights = x.map((_, i) => ((x[i + 1] ?? above) - (x[i - 1] ?? below)) / 2);
  // An x with hardly more digits than its spacing is taken to be exact.
  const lost = x.map((_, i) => (units[i] < weights[i] / 20 ? units[i] : 0));
  return { x, intervals, h: (above - x[0]) / intervals, weights, isEven, isWhole, lost };
}
