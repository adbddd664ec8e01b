import { entryNamed } from "../equations/catalogue/catalogue";
import { InputError } from "../errors";
import { checkScenario, type MethodSpec, type Quantity, type Scenario, type Start } from "./schema";

export const DEFAULT_TOLERANCE = 1e-6;

/** A scenario that leaves nothing of its problem to defaults. Links and files hold this form. */
export interface FullScenario extends Scenario {
  parameters: Record<string, Quantity>;
  domain: [Quantity, Quantity];
  end: Quantity;
  initial: Start;
  boundary: NonNullable<Scenario["boundary"]>;
  method: MethodSpec;
  tolerance: Quantity;
}

/** Checks a scenario's shape, and fills in what it leaves to the named equation's opening scene. */
export function spellOut(data: unknown): FullScenario {
  const given = checkScenario(data);
  const entry = entryNamed(given.equation);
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
  const initial = required("initial", given.initial ?? entry?.scene.initial);
  const method = given.method ?? "auto";
  return {
    ...given,
    equation: entry?.name ?? given.equation,
    parameters: { ...Object.fromEntries(defaults), ...given.parameters },
    domain: required("domain", given.domain ?? entry?.scene.domain),
    end: required("end", given.end ?? entry?.scene.end),
    initial: typeof initial === "object" ? initial : { formula: initial },
    boundary: given.boundary ?? "periodic",
    method: typeof method === "string" ? { name: method } : method,
    tolerance: given.tolerance ?? DEFAULT_TOLERANCE,
  };
}

/** The equation as text, whether the scenario names it or types it. */
export function equationText({ equation }: Pick<Scenario, "equation">): string {
  return entryNamed(equation)?.equation ?? equation;
}
