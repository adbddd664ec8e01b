import { speedUnit, type Units } from "../../../core/scenario/units";
import type { ShownRun } from "./run-store";

/** The units of a run's axes. That of u is the first unknown's, so another field goes without. */
export function unitsOf({
  scenario: { units = {} },
  info,
}: ShownRun): Units & { k?: string; c?: string } {
  return {
    ...units,
    u: info.shown === 0 ? units.u : undefined,
    k: units.x && `1/${units.x}`,
    c: speedUnit(units),
  };
}
