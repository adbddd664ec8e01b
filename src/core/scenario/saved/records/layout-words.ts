// What the page and the command both say of a layout.
import { unitFactor } from "../../known-units";
import type { Sheet } from "./sheet";

/** What becomes of numbers in one unit where the scenario has another. It is empty if there is nothing to tell. */
export function unitFate(from: string | undefined, to: string | undefined, scale?: number): string {
  if (scale !== undefined) return `multiplied by ${scale}`;
  const factor = unitFactor(from, to);
  if (!from || from === to || factor === 1) return "";
  return factor ? `converted to ${to}` : "not converted";
}

export function linesRead({ rows }: Sheet): string {
  return `The rows are lines ${rows[0].number} to ${rows[rows.length - 1].number}.`;
}
