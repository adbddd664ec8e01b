import type { Axis, Chart } from "../../core/studies/report";
import type { Range } from "../state/run/value-range";

/** Anything smaller is round-off, and is drawn at this level. */
export const FLOOR = 1e-17;

/** An axis with its range, which for a logarithmic one is in powers of ten. */
export interface Scale extends Axis {
  readonly range: Range;
}

export function scaled({ isLog }: Axis, value: number): number {
  return isLog ? Math.log10(Math.max(FLOOR, value)) : value;
}

/** Where a value lies along an axis, in percent. */
export function percentAlong(scale: Scale, value: number): number {
  const [low, high] = scale.range;
  return (100 * (scaled(scale, value) - low)) / (high - low);
}

function scaleFor(axis: Axis, lists: readonly Values[], margin: number): Scale {
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists) {
    for (const value of list) {
      if (value === null || !Number.isFinite(value)) continue;
      // An error bar may reach below zero.
      if (axis.isLog && value < 0) continue;
      low = Math.min(low, scaled(axis, value));
      high = Math.max(high, scaled(axis, value));
    }
  }
  if (low > high) return { ...axis, range: [0, 1] };
  // Round-off on a constant is not worth a whole axis.
  const isLevel = high - low <= 1e-9 * Math.abs(high);
  const room = isLevel ? (axis.isLog ? 1 : 0.01 * Math.abs(high) || 1) : margin * (high - low);
  return { ...axis, range: [low - room, high + room] };
}

type Values = readonly (number | null)[];

function endsOfBars(values: Values, lengths?: Values): readonly Values[] {
  if (!lengths) return [values];
  return [-1, 1].map((side) =>
    values.map((value, i) => (value === null ? null : value + side * (lengths[i] ?? 0))),
  );
}

export function scalesOf({ x, y, series, sheet, guides = [] }: Chart): [x: Scale, y: Scale] {
  if (sheet)
    return [
      scaleFor(x, [sheet.x], 0.5 / (sheet.x.length - 1)),
      scaleFor(y, [sheet.y], 0.5 / (sheet.y.length - 1)),
    ];
  const hasMarks = series.some(({ style }) => style === "points" || style === "dots");
  return [
    scaleFor(
      x,
      series.flatMap((one) => endsOfBars(one.x, one.uncertainty?.x)),
      hasMarks ? 0.04 : 0,
    ),
    scaleFor(
      y,
      [
        ...series.flatMap((one) => one.film ?? endsOfBars(one.y, one.uncertainty?.y)),
        ...guides.map((guide) => guide.y),
      ],
      // A guide has its label under it.
      guides.length > 0 ? 0.11 : 0.07,
    ),
  ];
}
