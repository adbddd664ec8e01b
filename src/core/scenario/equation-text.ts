import { entryNamed } from "../equations/catalogue/catalogue";
import { inOwnVariables } from "./rename-scenario";
import type { Scenario } from "./schema";

/** The equation as text in the scenario's variables, whether the scenario names it or types it. */
export function equationText(
  scenario: Pick<Scenario, "equation" | "variables" | "parameters" | "operators">,
): string {
  const entry = entryNamed(scenario.equation);
  return entry ? inOwnVariables(scenario, entry.equation) : scenario.equation;
}
