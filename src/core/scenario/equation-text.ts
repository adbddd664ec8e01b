import { entryNamed } from "../equations/catalogue/catalogue";
import { unlessRefused } from "../errors";
import { readerOf } from "./formula-reader";
import { inOwnVariables } from "./rename-scenario";
import type { Scenario } from "./schema";

/** The equation as text in the scenario's variables, whether the scenario names it or types it. */
export function equationText(
  scenario: Pick<Scenario, "equation" | "variables" | "parameters" | "operators">,
): string {
  const entry = entryNamed(scenario.equation);
  if (!entry) return scenario.equation;
  const hasBed = entry.overBed && unlessRefused(() => readerOf(scenario).varying.includes("h"));
  return inOwnVariables(scenario, (hasBed && entry.overBed) || entry.equation);
}
