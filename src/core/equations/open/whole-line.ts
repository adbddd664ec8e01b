import { compile } from "../../formula/evaluate";
import type { Field } from "../../formula/field";
import { namesIn, type Tree } from "../../formula/tree";
import { placeOf, sides, type Side } from "../ends";
import type { GeneralForm } from "../general/general-form";
import { coefficientsIn } from "../general/linear-terms";
import { FROZEN_TIMES } from "../general/mode-rates";
import type { Problem } from "../problem";
import {
  beyond,
  continuedField,
  levelledFormula,
  withCoefficients,
  type Beyond,
} from "./continuation";

/** A problem with open ends, continued to the whole line. */
export interface WholeLine {
  readonly equation: GeneralForm;
  readonly starts: readonly Field[];
  /** The real fields far to the left and far to the right, at the start. */
  readonly levels: readonly (readonly number[])[];
  /** How far beyond each end the start, the forcing or a coefficient still varies. */
  readonly reach: readonly number[];
  /** The ends beyond which a formula does not settle, so that it is held level there. */
  readonly held: Record<"start" | "forcing" | "coefficient", readonly Side[]>;
}

/** An equation with its coefficients and its forcing changed. */
export function changedEquation(
  equation: GeneralForm,
  coefficient: (formula: Tree) => Tree,
  source: (forcing: Field) => Field,
): GeneralForm {
  const forcing = equation.forcing.map((own) => own && source(own));
  return {
    ...equation,
    mass: equation.mass.map((row) => withCoefficients(row, coefficient)),
    terms: equation.terms.map((row) => withCoefficients(row, coefficient)),
    forcing,
    normal: equation.normal && { ...equation.normal, forcing: forcing[0] },
  };
}

/**
 * Formulas go on as they are written if they settle to a level, and coefficients also if they stay bounded, as a
 * rippled bed does. Any other is held level from just beyond the end.
 */
export function wholeLineOf({ equation, starts, domain, end, open }: Problem): WholeLine {
  // What lies beyond a fixed end matters only to the spectrum, for which it is held level.
  const isOpen = (side: Side): boolean => !open?.only || open.only.side === side;
  const atTimes = (f: (x: number, t: number) => number, varies: boolean): Beyond[][] =>
    (varies ? FROZEN_TIMES : [0]).map((share) =>
      sides.map((side) =>
        isOpen(side)
          ? beyond((x) => f(x, share * end), domain, side)
          : { reach: 0, isBounded: true },
      ),
    );
  const ofStarts = starts.flatMap((start) => atTimes(start, false));
  const ofForcing = equation.forcing.flatMap((own) => (own ? atTimes(own, true) : []));
  const ofCoefficients = [...equation.mass, ...equation.terms]
    .flatMap(coefficientsIn)
    .filter((formula) => namesIn(formula).includes("x"))
    .flatMap((formula) => atTimes(compile(formula), namesIn(formula).includes("t")));
  const unsettled = (all: Beyond[][], mayRepeat = false): Side[] =>
    sides.filter((_, i) =>
      all.some((own) => own[i].level === undefined && !(mayRepeat && own[i].isBounded)),
    );
  const held = {
    start: unsettled(ofStarts),
    forcing: unsettled(ofForcing),
    coefficient: unsettled(ofCoefficients, true),
  };
  return {
    equation: changedEquation(
      equation,
      (formula) => levelledFormula(formula, domain, held.coefficient),
      (forcing) => continuedField(forcing, domain, held.forcing),
    ),
    starts: starts.map((start) => continuedField(start, domain, held.start)),
    levels: sides.map((side, i) =>
      starts.map((start, n) =>
        held.start.includes(side) ? start(placeOf(domain, side), 0) : (ofStarts[n][i].level ?? 0),
      ),
    ),
    reach: sides.map((_, i) =>
      Math.max(...[...ofStarts, ...ofForcing, ...ofCoefficients].map((own) => own[i].reach)),
    ),
    held: {
      start: held.start.filter(isOpen),
      forcing: held.forcing.filter(isOpen),
      coefficient: held.coefficient,
    },
  };
}
