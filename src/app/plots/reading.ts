import { timeLabel } from "../../core/formula/coordinates";
import type { TimeSpan } from "../../core/scenario/read-span";
import { rounded } from "../../core/wording";

/** A position within the axes, as fractions of their width and height from the bottom left. */
export type Fractions = readonly [across: number, up: number];

export interface Row {
  readonly name: string;
  readonly value: string;
  /** The colour of the line that it is read from. */
  readonly colour?: string;
  /** The point of that line. */
  readonly mark?: Fractions;
}

/** What the readout says, line by line. */
export type Reading = readonly Row[];

/** Where a pointer is within an element. */
export function fractionsAt(
  { clientX, clientY }: Pick<MouseEvent, "clientX" | "clientY">,
  { left, bottom, width, height }: DOMRect,
): Fractions {
  return [(clientX - left) / width, (bottom - clientY) / height];
}

export function isWithin(fractions: readonly number[]): boolean {
  return fractions.every((fraction) => Math.abs(fraction - 0.5) <= 0.5001);
}

/** Rounds to significant digits, and writes a true minus sign, as the axes do. */
export function formatNumber(value: number, digits = 4): string {
  return rounded(value, digits).replaceAll("-", "−");
}

export function formatTime(span: TimeSpan, time: number, digits = 6): string {
  return timeLabel(span, time, digits).replaceAll("-", "−");
}

/** The item at the least distance, if any is at a finite one. */
export function nearest<Item>(
  items: Iterable<Item>,
  distanceOf: (item: Item) => number,
): Item | undefined {
  let [best, least]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const distance = distanceOf(item);
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}
