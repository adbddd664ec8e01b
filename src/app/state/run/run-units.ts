import { speedUnit, labelsOf, type Labels } from "../../../core/scenario/units";
import { inOwnNames } from "../../../core/scenario/variable-names";
import { type ShownRun, useRun } from "./run-store";

/** The units of a run's axes. That of u is the first unknown's, so another field goes without. */
export function unitsOf({ scenario, info }: ShownRun): Labels & { k?: string; c?: string } {
  const units = labelsOf(scenario);
  return {
    ...units,
    u: info.shown === 0 ? units.u : undefined,
    k: units.x && `1/${units.x}`,
    c: speedUnit(units),
  };
}

/** Words about x and t, in the names that the run on screen has for them. */
export function useInNames(words: string): string {
  return useRun(({ run }) => inOwnNames(run?.scenario, words));
}
