import { numberIn } from "../../../../core/scenario/saved/question";
import { rounded } from "../../../../core/wording";
import type { ShownRun } from "../../../state/run/run-store";
import { valueOf } from "../../../state/scenario/derived";

const shortened = (t: number): number => Number(t.toPrecision(6));

export function listOfTimes(times: readonly number[]): string {
  return times.map(shortened).join(", ");
}

/** The times in a typed list, or the reason why it is refused. */
export function typedTimes(
  text: string,
  scenario: ShownRun["scenario"],
  end: number,
  most: number,
): number[] | string {
  // Between semicolons a comma is a decimal one.
  const parts = text.split(text.includes(";") ? /[;\s]+/ : /[,\s]+/).filter(Boolean);
  const values = parts.map((part) => valueOf(scenario, part) ?? numberIn(part) ?? NaN);
  const wrong = values.findIndex((t) => !(t >= 0 && shortened(t) <= shortened(end)));
  if (wrong >= 0) return `“${parts[wrong]}” is not a time from 0 to ${rounded(end)}.`;
  if (new Set(values).size > most) return `At most ${most} times can be drawn.`;
  return values.map((t) => Math.min(t, end));
}
