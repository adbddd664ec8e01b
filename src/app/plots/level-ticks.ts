import type { CurveInfo } from "../../worker/messages";
import { formatNumber } from "./reading";
import { ticksIn } from "./ticks";
import type { Range } from "../state/run/value-range";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** Multiples of π, for an angle whose range holds at least two of them. */
export function angleTicks(
  { isAngle }: CurveInfo,
  [low, high]: Range,
  most = 8,
): Tick[] | undefined {
  if (!isAngle) return undefined;
  const halfTurns = ticksIn([low / Math.PI, high / Math.PI], most)
    .map((count) => Number(count.toPrecision(12)))
    .filter(Number.isInteger);
  if (halfTurns.length < 2) return undefined;
  return halfTurns.map((count) => ({
    value: count * Math.PI,
    label: count === 0 ? "0" : `${formatNumber(count).replace(/^(−?)1$/, "$1")}π`,
  }));
}

/** The ticks of a curve's values, for an axis that Plotly does not draw. */
export function levelTicks(curve: CurveInfo, range: Range, most: number, digits: number): Tick[] {
  return (
    angleTicks(curve, range, most) ??
    ticksIn(range, most).map((value) => ({ value, label: formatNumber(value, digits) }))
  );
}
