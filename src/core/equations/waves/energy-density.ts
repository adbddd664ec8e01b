import { unlessRefused } from "../../errors";
import type { Tree } from "../../formula/tree";
import { waveEnergy } from "../algebra/conservation-laws";
import { toTree } from "../algebra/expand";
import { expandedForm, secondOrderFields } from "../algebra/expanded-form";
import { atLevels, difference, type Expansion } from "../algebra/expansion";
import type { GeneralForm } from "../general/general-form";
import { wavesOf } from "./waves-of";

/**
 * An energy density minus its value at rest, which is on a level of the equation's kinks, or else where the fields are
 * zero.
 */
export function aboveRest(density: Expansion, equation: GeneralForm): Expansion {
  const levels = wavesOf(equation)?.levels?.values ?? [0];
  const [level] = levels.toSorted((a, b) => Math.abs(a) - Math.abs(b));
  const rest = atLevels(density, [level]);
  return rest.every(({ coefficient }) => Number.isFinite(coefficient))
    ? difference(density, rest)
    : density;
}

/** The energy per length of an equation with kinks, as a tree on its real fields. It is zero at rest on a level. */
export function energyDensityOf(equation: GeneralForm): Tree | undefined {
  const form = wavesOf(equation)?.kind === "kink" ? expandedForm(equation) : undefined;
  const pairs = form && secondOrderFields(form);
  const density = pairs && unlessRefused(() => waveEnergy(pairs));
  return density && toTree(aboveRest(density, equation));
}
