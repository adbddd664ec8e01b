import { entryNamed } from "../equations/catalogue/catalogue";
import { InputError } from "../errors";
import { fitAskedBy, fitCollision } from "./fit";
import { withInferredVariables } from "./infer-variables";
import { endAfter } from "./read-span";
import { withGaugesConverted } from "./gauge-units";
import { inOwnVariables, withUsualRates } from "./rename-scenario";
import { respellScenario } from "./respell-scenario";
import {
  checkScenario,
  type FullScenario,
  type Quantity,
  type Scenario,
  type Start,
} from "./schema";

export const DEFAULT_TOLERANCE = 1e-6;

export type { FullScenario };

/** Checks a scenario's shape, fills in what it leaves to the named equation's opening scene, and fits what it asks to. */
export function spellOut(data: unknown): FullScenario {
  const checked = checkScenario(respellScenario(data));
  const entry = entryNamed(checked.equation);
  const given = withGaugesConverted(entry ? checked : withInferredVariables(checked));
  const required = <Value>(field: string, value: Value | undefined): Value => {
    if (value !== undefined) return value;
    throw new InputError(
      `A typed equation has no opening scene, so the scenario needs "${field}".`,
      { field },
    );
  };
  const defaults = Object.entries(entry?.parameters ?? {}).map(
    ([name, { value }]) => [name, value] as const,
  );
  const initial = required("initial", given.initial ?? inOwnVariables(given, entry?.scene.initial));
  const method = given.method ?? "auto";
  const start: Exclude<Scenario["initial"], Quantity | undefined> =
    typeof initial === "object" ? initial : { formula: initial };
  const domain = required("domain", given.domain ?? entry?.scene.domain);
  const unplaced = (start.waves ?? []).flatMap(({ at }, i) => (at === undefined ? [i] : []));
  const fields = fitAskedBy(given);
  if (unplaced.length > 0 && fields.length < 3) {
    const field = `initial.waves.${unplaced[0]}.at`;
    throw new InputError(
      `"${field}" must be a number, or a formula such as "2*pi". It may be left out only where "end" and "domain" are both "fit".`,
      { field },
    );
  }
  // Until the fit has replaced them, a domain and places that were left to it are never read.
  const whole: FullScenario = {
    ...given,
    equation: entry?.name ?? given.equation,
    parameters: withDefaults(Object.fromEntries(defaults), given.parameters ?? {}),
    ...(entry?.operators && { operators: { ...entry.operators, ...given.operators } }),
    domain: domain === "fit" ? [0, 1] : domain,
    end: required("end", given.end ?? (entry && endAfter(given.start, entry.scene.end))),
    initial: withUsualRates(given, start as Start),
    boundary: boundaryInFull(given.boundary),
    method: typeof method === "string" ? { name: method } : method,
    tolerance: given.tolerance ?? DEFAULT_TOLERANCE,
  };
  return fields.length === 0
    ? whole
    : fitCollision(whole, fields, (i) => unplaced.includes(i)).scenario;
}

/**
 * A parameter may use those before it. The entry's own come first, unless one of them is given as a formula in a
 * parameter that would then follow it, as a depth may be in the height of a shelf. Then the given order holds.
 */
function withDefaults(
  defaults: Record<string, Quantity>,
  given: Record<string, Quantity>,
): Record<string, Quantity> {
  const merged = { ...defaults, ...given };
  const [names, own] = [Object.keys(merged), Object.keys(given)];
  const isOutOfOrder = own.some((name, i) => {
    const words: string[] = String(given[name]).match(/[A-Za-z]\w*/g) ?? [];
    return own
      .slice(0, i)
      .some((earlier) => words.includes(earlier) && names.indexOf(earlier) > names.indexOf(name));
  });
  if (!isOutOfOrder) return merged;
  const others = Object.entries(defaults).filter(([name]) => !own.includes(name));
  return { ...Object.fromEntries(others), ...given };
}

/** An end that is open beside a fixed one is kept as a condition, so that all that handles conditions keeps it too. */
function boundaryInFull(given: Scenario["boundary"] = "periodic"): FullScenario["boundary"] {
  if (typeof given === "string") return given;
  if (given.left === "open" && given.right === "open") return "open";
  const [left, right] = [given.left, given.right].map((end = {}) =>
    end === "open" ? { u: end } : end,
  );
  return { left, right };
}
