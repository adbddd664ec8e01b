import type { MouseEvent } from "react";
import { fractionsAt } from "../../../plots/reading";
import { valueAlong } from "../../../state/run/value-range";
import type { Viewport } from "../wave/viewport";

export type Point = readonly [x: number, u: number];

/** The point of the plot under the pointer. `area` is the element that covers the axes. */
export function pointAt(
  event: MouseEvent,
  area: Element,
  { left, length, range }: Viewport,
): Point {
  const [across, up] = fractionsAt(event, area.getBoundingClientRect());
  return [left + length * across, valueAlong(range, up)];
}

/** A point's place within the axes, in percent from their top left corner. */
export function percentOf(
  [x, u]: Point,
  { left, length, range }: Viewport,
): [across: number, down: number] {
  return [(100 * (x - left)) / length, (100 * (range[1] - u)) / (range[1] - range[0])];
}
