import { entryNamed } from "../equations/catalogue/catalogue";
import { InputError, unlessRefused } from "../errors";
import { renameVariables } from "../formula/rename-variables";
import { plainName } from "../formula/respell";
import { areUsual, USUAL_VARIABLES, type Variables } from "../formula/variables";
import type { FullScenario, Scenario, Start } from "./schema";
import { variablesOf } from "./variable-names";

type Named = Pick<Scenario, "variables" | "parameters" | "operators">;

const namesOf = ({ parameters, operators }: Named): string[] =>
  Object.keys({ ...parameters, ...operators });

/** Renames the variables in every formula of a part of a scenario. One that cannot be read stays as it is. */
function renamed<Part>(part: Part, rename: (text: string) => string, withKeys = false): Part {
  const text = (own: string): string =>
    own === "exact" || own === "open" ? own : (unlessRefused(() => rename(own)) ?? own);
  if (typeof part === "string") return text(part) as Part;
  if (!part || typeof part !== "object" || Array.isArray(part)) return part;
  return Object.fromEntries(
    Object.entries(part).map(([key, value]) => [
      withKeys ? text(key) : key,
      renamed(value, rename),
    ]),
  ) as Part;
}

/** Formulas that were written in x and t, in the scenario's variables. */
export function inOwnVariables<Part>(scenario: Named, part: Part): Part {
  const variables = variablesOf(scenario);
  if (areUsual(variables)) return part;
  return renamed(part, (text) =>
    renameVariables(text, USUAL_VARIABLES, variables, namesOf(scenario)),
  );
}

/** A start whose rates, such as u_z, are under the keys that results have, such as u_t. */
export function withUsualRates(scenario: Named, start: Start): Start {
  if (!start.fields) return start;
  const [given, suffix] = [start.fields, `_${plainName(variablesOf(scenario).t)}`];
  const entries = Object.entries(given).map(([key, source]) => {
    const usual = key.endsWith(suffix) ? `${key.slice(0, -suffix.length)}_t` : key;
    if (usual === key || !Object.hasOwn(given, usual)) return [usual, source] as const;
    throw new InputError(`"${key}" and "${usual}" are one field. Keep one of them.`, {
      field: "initial.fields",
    });
  });
  return { ...start, fields: Object.fromEntries(entries) };
}

/** The same problem with other names for its variables, in every formula. */
export function withVariables(scenario: FullScenario, to: Variables): FullScenario {
  const { variables, ...rest } = scenario;
  const from = variablesOf({ variables });
  const rename = (text: string): string => renameVariables(text, from, to, namesOf(scenario));
  const { equation, parameters, initial, exact, integrals, boundary } = scenario;
  const isNamed = unlessRefused(() => entryNamed(equation)) !== undefined;
  return {
    ...rest,
    ...(!areUsual(to) && { variables: to }),
    equation: isNamed ? equation : renamed(equation, rename),
    parameters: renamed(parameters, rename),
    initial: renamed(initial, rename),
    ...(exact !== undefined && { exact: renamed(exact, rename) }),
    ...(integrals && { integrals: renamed(integrals, rename) }),
    boundary:
      typeof boundary === "string"
        ? boundary
        : {
            left: renamed(boundary.left, rename, true),
            right: renamed(boundary.right, rename, true),
          },
  };
}
