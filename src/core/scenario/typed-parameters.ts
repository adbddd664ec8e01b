import { unlessRefused } from "../errors";
import { operatorUses, parseEquations, sidesOf, type Equations } from "../formula/parse";
import { inUsualVariables } from "../formula/rename-variables";
import { respell, plainName } from "../formula/respell";
import { mentionsU, namesIn } from "../formula/tree";
import type { Variables } from "../formula/variables";
import { isBuiltInName, hasMeaning } from "../formula/words";
import { gaugeSpecs } from "./read-gauges";
import type { FullScenario } from "./spell-out";
import { variablesOf } from "./variable-names";

export interface TypedParameters {
  /** The names that the new equation or the rest of the scenario uses. */
  readonly needed: readonly string[];
  /** The present parameters, less those whose names now mean an unknown or an operator. */
  readonly standing: readonly string[];
  /** The scenario's operators that are still in use. */
  readonly operators: readonly string[];
}

/**
 * The parameters of a scenario whose equation is being retyped, or nothing if the text is not yet an equation. A name
 * in `provisional` became a parameter while the text was half typed. It is dropped if it turns out to be notation, as
 * `dx` does in `dx(u)`.
 */
export function typedParameters(
  scenario: FullScenario,
  equation: string,
  provisional: ReadonlySet<string>,
): TypedParameters | undefined {
  const { parameters, operators } = scenario;
  const elsewhere = wordsOutsideEquation(scenario);
  const names = Object.keys(parameters);
  const isUsedElsewhere = (name: string): boolean => elsewhere.includes(name);
  const operatorNames = Object.keys(operators ?? {});
  const variables = variablesOf(scenario);
  const varying = names.filter((name) =>
    /\b[xt]\b/.test(
      unlessRefused(() => inUsualVariables(String(parameters[name]), variables, names)) ?? "",
    ),
  );
  const read = (known: string[]): Equations | undefined =>
    readTyped(equation, known, operatorNames, variables, varying);
  const unknowns = (read([]) ?? read(varying))?.unknowns ?? [];
  const isHalfTyped = (name: string): boolean =>
    hasMeaning(name) ||
    Object.values(variables).some(
      (own) => /^[dD]/.test(name) && name.startsWith(plainName(own), 1),
    ) ||
    name === "d" ||
    (name === "r" && /\bre\(/.test(equation));
  const displaced = names.filter(
    (name) =>
      (unknowns.includes(name) && (name === "u" || !isUsedElsewhere(name))) ||
      (provisional.has(name) && !isUsedElsewhere(name) && isHalfTyped(name)),
  );
  const standing = names.filter((name) => !displaced.includes(name));
  const typed = read(standing);
  if (!typed) return undefined;
  const inEquation = sidesOf(typed)
    .flatMap(namesIn)
    .filter((name) => standing.includes(name) || !(isBuiltInName(name) || name === "i"));
  const kept = names.filter(
    (name) => inEquation.includes(name) || (standing.includes(name) && isUsedElsewhere(name)),
  );
  return {
    needed: [...new Set([...kept, ...inEquation])],
    standing,
    operators: operatorNames.filter(
      (name) => isUsedElsewhere(name) || operatorUses(name, typed).length > 0,
    ),
  };
}

export function wordsOutsideEquation(scenario: FullScenario): string[] {
  const { parameters, operators, initial, exact, boundary, domain, start, end, integrals } =
    scenario;
  const places = gaugeSpecs(scenario).map(({ at }) => at);
  const text = textsIn([
    parameters,
    operators,
    initial,
    exact,
    boundary,
    domain,
    start,
    end,
    integrals,
    places,
    endFormulas(boundary),
  ])
    .map((own) => respell(own).text)
    .join(" ");
  return text.replace(/ (?=_)|[{}]/g, "").match(/[A-Za-z]\w*/g) ?? [];
}

/** The parameters that the equation writes as papers write an operator: `K(u_x)`, `Hu_xx` or `\mathcal{L}u`. */
export function likelyOperators({
  equation,
  parameters,
  operators,
  variables,
}: FullScenario): string[] {
  const names = Object.keys(parameters);
  const { text } = respell(equation);
  return names.filter((name) => {
    if (!/^[A-Z]$/.test(name)) return false;
    const isWrittenSo =
      new RegExp(`\\b${name}\\s*[([]`).test(text) ||
      new RegExp(`cal\\W*${name}`).test(equation) ||
      "HK".includes(name);
    const others = names.filter((other) => other !== name);
    const typed =
      isWrittenSo &&
      readTyped(
        equation,
        others,
        [name, ...Object.keys(operators ?? {})],
        variablesOf({ variables }),
      );
    const uses = typed ? operatorUses(name, typed) : [];
    return uses.length > 0 && uses.every(mentionsU);
  });
}

/** The keys of end conditions that are formulas, and so may use parameters. */
export function endFormulas(boundary: FullScenario["boundary"]): string[] {
  const keys =
    typeof boundary === "string" ? [] : Object.keys({ ...boundary.left, ...boundary.right });
  return keys.filter((key) => /\W/.test(key));
}

/** Every text in some of a scenario's fields, at any depth. */
export function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(textsIn) : [];
}

/** Nothing unless the text can be read, and has an unknown. */
function readTyped(
  text: string,
  names: readonly string[],
  operators: readonly string[],
  variables: Variables,
  varying?: readonly string[],
): Equations | undefined {
  const typed = unlessRefused(() =>
    parseEquations(text, names, { operators, varying, variables, admitsNewNames: true }),
  );
  return typed && sidesOf(typed).some(mentionsU) ? typed : undefined;
}
