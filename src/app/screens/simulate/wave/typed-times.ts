import { timeLabel } from "../../../../core/formula/coordinates";
import type { TimeSpan } from "../../../../core/scenario/read-span";
import { numberIn } from "../../../../core/scenario/saved/question";
import type { ShownRun } from "../../../state/run/run-store";
import { valueOf } from "../../../state/scenario/derived";

const shortened = (span: TimeSpan, t: number): number => Number(timeLabel(span, t, 6));

export function listOfTimes(span: TimeSpan, times: readonly number[]): string {
  return times.map((t) => shortened(span, t)).join(", ");
}

/** The times in a typed list, or the reason why it is refused. */
export function typedTimes(
  text: string,
  scenario: ShownRun["scenario"],
  span: TimeSpan,
  most: number,
): number[] | string {
  const { start, end } = span;
  // Between semicolons a comma is a decimal one.
  const parts = text.split(text.includes(";") ? /[;\s]+/ : /[,\s]+/).filter(Boolean);
  const values = parts.map((part) => valueOf(scenario, part) ?? numberIn(part) ?? NaN);
  const wrong = values.findIndex(
    (t) =>
      !(
        Number.isFinite(t) &&
        (t >= start || t === shortened(span, start)) &&
        shortened(span, t) <= shortened(span, end)
      ),
  );
  if (wrong >= 0)
    return `“${parts[wrong]}” is not a time from ${timeLabel(span, start)} to ${timeLabel(span, end)}.`;
  if (new Set(values).size > most) return `At most ${most} times can be drawn.`;
  return values.map((t) => Math.max(start, Math.min(t, end)));
}
