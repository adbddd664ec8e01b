import { InputError } from "../errors";
import { greekLetters } from "../formula/greek";
import { plainName } from "../formula/respell";
import { type Variables, inNames } from "../formula/variables";
import { hasMeaning } from "../formula/words";
import type { Scenario } from "./schema";

export const ROLE_TITLES = { x: "coordinate", t: "evolution variable" } as const;

/** The scenario's names for x and t, as they are shown. */
export function variablesOf({ variables = {} }: Pick<Scenario, "variables">): Variables {
  const shown = (name: string): string => greekLetters.get(plainName(name)) ?? name;
  return { x: shown(variables.x ?? "x"), t: shown(variables.t ?? "t") };
}

/** A label or a sentence that was written for x and t, in the scenario's names. */
export function inOwnNames(
  scenario: Pick<Scenario, "variables"> | undefined,
  words: string,
): string {
  return inNames(words, variablesOf(scenario ?? {}));
}

/** Why a name can be that of no variable, if it cannot. */
export function faultOfVariable(name: string): string | undefined {
  if (!/^[A-Za-z][A-Za-z0-9]{0,11}$/.test(name))
    return "a name is a Greek letter, or a letter followed by up to 11 letters or digits";
  return /^[uidDI]$/.test(name) || hasMeaning(name)
    ? "it already has a meaning in formulas"
    : undefined;
}

/** Refuses names that formulas could not tell apart, from each other or from the `taken` ones. */
export function requireVariableNames(
  variables: Variables,
  taken: readonly string[],
  what = "a parameter",
): void {
  for (const role of ["x", "t"] as const) {
    const name = plainName(variables[role]);
    if (name === role) continue;
    const cause = taken.includes(name)
      ? `it is ${what}. Rename one of them`
      : plainName(variables.x) === plainName(variables.t)
        ? `it names the ${ROLE_TITLES[role === "x" ? "t" : "x"]}. Give both names`
        : faultOfVariable(name);
    if (cause)
      throw new InputError(`"${variables[role]}" cannot name the ${ROLE_TITLES[role]}: ${cause}.`, {
        field: `variables.${role}`,
      });
  }
}
