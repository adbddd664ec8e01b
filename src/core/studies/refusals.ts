import type { GeneralForm } from "../equations/general/general-form";
import { scalarRefusal } from "../equations/require-scalar";
import { unlessRefused } from "../errors";
import { openSides } from "../scenario/open-sides";
import { readEquation } from "../scenario/read-equation";
import type { FullScenario } from "../scenario/spell-out";
import type { StudyKind } from "./settings";

/** The studies that need a scalar equation in normal form, by the names that a refusal gives them. */
const SCALAR_STUDIES: Partial<Record<StudyKind, string>> = {
  "reduced-model": "The reduced model",
  inverse: "The inverse problem",
};

/** The stability study takes any typed scheme, and the other methods on one real field. */
export function stabilityRefusal(
  equation: GeneralForm,
  hasWalls: boolean,
  isTyped: boolean,
): string | undefined {
  if (!isTyped && equation.fields.length > 1)
    return `The stability study ${scalarRefusal(equation)}.`;
  return hasWalls ? "The stability study does not take walls." : undefined;
}

/** The studies that work on a method's own matrices, which open ends and their margins would be a part of. */
export function openEndsRefusal({ boundary }: FullScenario, kind: StudyKind): string | undefined {
  const subject = kind === "stability" ? "The stability study" : SCALAR_STUDIES[kind];
  return subject && openSides(boundary).length > 0
    ? `${subject} does not take open ends. Use a periodic domain, or fixed ends.`
    : undefined;
}

/** Why a kind of study cannot take the scenario's equation or its walls, if it cannot. */
export function studyRefusal(scenario: FullScenario, kind: StudyKind): string | undefined {
  if (openSides(scenario.boundary).length > 0) return openEndsRefusal(scenario, kind);
  if (kind === "stability") {
    const equation = unlessRefused(() => readEquation(scenario));
    return (
      equation &&
      stabilityRefusal(equation, scenario.boundary === "walls", scenario.method.name === "scheme")
    );
  }
  const subject = SCALAR_STUDIES[kind];
  const equation = subject && unlessRefused(() => readEquation(scenario));
  if (!equation || (equation.normal && scenario.boundary !== "walls")) return undefined;
  return `${subject} ${scalarRefusal(equation)}.`;
}
