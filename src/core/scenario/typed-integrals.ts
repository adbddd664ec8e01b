import { InputError } from "../errors";
import type { Integral } from "../measure/integrals";
import { prepare } from "./prepare";
import type { FullScenario } from "./spell-out";

/** Integrands, one to a line or between semicolons, each as `name = formula` or named by its formula. */
export function parseIntegrals(text: string): Record<string, string> {
  const found = new Map<string, string>();
  for (const line of text.split(/[;\r\n]/).map((part) => part.trim())) {
    if (!line) continue;
    const [, name = line, formula = line] = /^([^=]*[^=<>!\s])\s*=(?!=)\s*(.*)$/.exec(line) ?? [];
    if (!formula) throw new InputError(`The integral ${name} has no formula after its "=".`);
    if (found.has(name)) throw new InputError(`Two integrals are named ${name}.`);
    found.set(name, formula);
  }
  return Object.fromEntries(found);
}

/** Integrals to measure besides those of the scenario. */
export function furtherIntegrals(
  scenario: FullScenario,
  integrals: FullScenario["integrals"] = {},
): readonly Integral[] {
  if (Object.keys(integrals).length === 0) return [];
  try {
    return prepare({ ...scenario, integrals }).integrals ?? [];
  } catch (error) {
    if (!(error instanceof InputError) || !error.place.field?.startsWith("integrals.")) throw error;
    const name = error.place.field.slice("integrals.".length);
    throw new InputError(`In the integral ${name}: ${error.message}`, {
      ...error.place,
      field: undefined,
    });
  }
}
