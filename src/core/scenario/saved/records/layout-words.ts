// What the page and the command both say of a layout.
import { unitFactor } from "../../known-units";
import type { Units } from "../../units";
import { several } from "../../../wording";
import type { MeasuredRecord } from "./read-records";
import type { Sheet } from "./sheet";

/** What becomes of numbers in one unit where the scenario has another. It is empty if there is nothing to tell. */
export function unitFate(from: string | undefined, to: string | undefined, scale?: number): string {
  if (scale !== undefined) return `multiplied by ${scale}`;
  const factor = unitFactor(from, to);
  if (!from || from === to || factor === 1) return "";
  if (!to) return `kept in ${from}`;
  return factor ? `converted to ${to}` : "not converted";
}

/** Tells of the readings that enter a scenario as they are, though they may not be in its unit. */
export function unitNotes(
  records: readonly MeasuredRecord[],
  { u }: Units = {},
  scale?: number,
): string[] {
  if (!u || scale !== undefined) return [];
  const others = records.filter(({ units }) => units.u !== u && !unitFactor(units.u, u));
  return [...new Set(others.map(({ units }) => units.u))].map((unit) => {
    const [{ title }, ...more] = others.filter(({ units }) => units.u === unit);
    const which = `The readings of "${title}"${more.length > 0 ? ` and ${several(more.length, "other")}` : ""}`;
    return unit
      ? `${which} are in ${unit}, and need a factor to be in ${u}.`
      : `${which} have no unit, and are assumed to be in ${u}.`;
  });
}

export function linesRead({ rows }: Sheet): string {
  return `The rows are lines ${rows[0].number} to ${rows[rows.length - 1].number}.`;
}
