import { listed, rounded } from "../wording";
import type { Entry } from "./compare";
import { isError, type Case } from "./paper";

/** A table's value as text. Errors and orders get five digits, and other quantities nine. */
export function formatValue(quantity: string, value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return "";
  return isError(quantity)
    ? value.toExponential(4)
    : rounded(value, quantity.startsWith("order(") ? 5 : 9);
}

/** The grid and the step, or the tolerance that stands for a step. */
export function formatResolution({
  scenario: { intervals, step, tolerance },
  study,
}: Case): string {
  if (study?.intervals) return `${listed(study.intervals.map(String))} intervals`;
  const stepping =
    step === undefined
      ? `tolerance ${rounded(Number(tolerance))}`
      : `step ${rounded(Number(step))}`;
  return `${intervals} intervals, ${stepping}`;
}

/** The printed value with all the digits that it has. */
export function formatPrinted({ quantity, printed, isTheory }: Entry): string | undefined {
  if (printed === undefined) return undefined;
  return (
    (isError(quantity) ? printed.toExponential() : rounded(printed, 15)) +
    (isTheory ? " (theory)" : "")
  );
}
