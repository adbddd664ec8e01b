import { rounded } from "../wording";
import type { Entry } from "./compare";
import { isErrorNorm, type Case } from "./paper";

/** A table's value as text. Errors get five digits, and other quantities nine. */
export function formatValue(quantity: string, value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return "";
  return isErrorNorm(quantity) ? value.toExponential(4) : rounded(value, 9);
}

/** The grid and the step, or the tolerance that stands for a step. */
export function formatResolution({ scenario: { intervals, step, tolerance } }: Case): string {
  const pace =
    step === undefined
      ? `tolerance ${rounded(Number(tolerance))}`
      : `step ${rounded(Number(step))}`;
  return `${intervals} intervals, ${pace}`;
}

/** The printed value with all the digits that it has. */
export function formatPrinted({ quantity, printed, isTheory }: Entry): string | undefined {
  if (printed === undefined) return undefined;
  return (
    (isErrorNorm(quantity) ? printed.toExponential() : rounded(printed, 15)) +
    (isTheory ? " (theory)" : "")
  );
}
