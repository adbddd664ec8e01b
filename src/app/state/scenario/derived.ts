import { entryNamed } from "../../../core/equations/catalogue/catalogue";
import type { Entry } from "../../../core/equations/catalogue/entry";
import type { GeneralForm } from "../../../core/equations/general/general-form";
import type { NormalForm } from "../../../core/equations/normal-form";
import type { WaveTheory } from "../../../core/equations/waves/wave-theory";
import { wavesOf } from "../../../core/equations/waves/waves-of";
import { unlessRefused } from "../../../core/errors";
import { readerOf } from "../../../core/scenario/formula-reader";
import { parameterRoles } from "../../../core/scenario/parameter-roles";
import { readEquation } from "../../../core/scenario/read-equation";
import type { Quantity } from "../../../core/scenario/schema";
import type { FullScenario } from "../../../core/scenario/spell-out";

// Values that the controls derive from a scenario, which may be half typed. The solver reports what
// is wrong with it, so here a refusal just gives `undefined`.

export function entryOf(scenario: FullScenario): Entry | undefined {
  return unlessRefused(() => entryNamed(scenario.equation));
}

let latest: { text: string; equation?: GeneralForm } | undefined;

/**
 * The last equation is cached, because many controls ask for it at each edit, and its computed waves are
 * cached by its identity.
 */
export function equationOf(scenario: FullScenario): GeneralForm | undefined {
  const text = JSON.stringify([
    scenario.equation,
    scenario.parameters,
    scenario.operators,
    scenario.variables,
    scenario.start,
  ]);
  if (latest?.text !== text) {
    const read = (): GeneralForm => readEquation(scenario);
    latest = { text, equation: unlessRefused(read) };
  }
  return latest.equation;
}

const roles = new WeakMap<FullScenario, ReadonlyMap<string, string>>();

/** The plain name of each parameter that has one. */
export function rolesOf(scenario: FullScenario): ReadonlyMap<string, string> {
  const found = roles.get(scenario) ?? parameterRoles(scenario);
  roles.set(scenario, found);
  return found;
}

export function formOf(scenario: FullScenario): NormalForm | undefined {
  return equationOf(scenario)?.normal;
}

export function waveTheoryOf(scenario: FullScenario): WaveTheory | undefined {
  const equation = equationOf(scenario);
  return equation && unlessRefused(() => wavesOf(equation));
}

export function valueOf(
  scenario: FullScenario,
  quantity: Quantity | undefined,
): number | undefined {
  if (typeof quantity !== "string") return quantity;
  return unlessRefused(() => readerOf(scenario).number("", quantity));
}
