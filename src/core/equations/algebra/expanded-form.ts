import { unlessRefused } from "../../errors";
import { substitute } from "../../formula/evaluate";
import { X, type Tree } from "../../formula/tree";
import type { GeneralForm } from "../general/general-form";
import { massChanges } from "../general/mass-operator";
import { expand } from "./expand";
import {
  coefficientOf,
  difference,
  field,
  known,
  mentionsField,
  scaled,
  sum,
  type Expansion,
} from "./expansion";
import { areEqual } from "./identity";

/** M w_t + T(w) = 0, multiplied out. T includes the forcing. */
export interface ExpandedForm {
  readonly mass: readonly Expansion[];
  readonly terms: readonly Expansion[];
}

/**
 * There is none if M changes during a run. With `at`, the coefficients are frozen at that x and t = 0, and a forcing
 * that varies is left out.
 */
export function expandedForm(equation: GeneralForm, at?: number): ExpandedForm | undefined {
  return massChanges(equation) ? undefined : expandedRows(equation, at);
}

/** The same for any M, whose rows keep the indexes that they have in a `GeneralForm`. */
export function expandedRows(equation: GeneralForm, at?: number): ExpandedForm | undefined {
  const place = new Map(at === undefined ? [] : Object.entries({ x: at, t: 0 }));
  const expanded = (tree: Tree): Expansion => expand(substitute(tree, place), equation.operators);
  const forcingOf = (row: number): Expansion => {
    const forcing = equation.forcing[row];
    if (!forcing) return [];
    const whole = forcing.boundingFormula
      ? expand(forcing.boundingFormula, equation.operators)
      : known(X);
    return at === undefined ? whole : whole.filter(({ factors }) => factors.length === 0);
  };
  return unlessRefused(() => ({
    mass: equation.mass.map(expanded),
    terms: equation.terms.map((tree, row) => difference(expanded(tree), forcingOf(row))),
  }));
}

/** A field of second order in time: w_t = ratio · r, and mass(r_t) + terms = 0. */
export interface SecondOrder {
  readonly index: number;
  /** The index of r. */
  readonly rate: number;
  readonly ratio: number;
  readonly mass: Expansion;
  readonly terms: Expansion;
}

/** The fields in pairs, if all are of second order, whether they are typed so or as a system. */
export function secondOrderFields({ mass, terms }: ExpandedForm): SecondOrder[] | undefined {
  const indexes = mass.map((_, index) => index);
  const multipleOf = (row: Expansion): number | undefined =>
    indexes.find((index) => row.length === 1 && coefficientOf(row, field(index)) !== 0);
  const pairs = indexes.flatMap((row): SecondOrder[] => {
    const [index, rate] = [multipleOf(mass[row]), multipleOf(terms[row])];
    if (index === undefined || rate === undefined || rate <= index) return [];
    const ratio = -terms[row][0].coefficient / mass[row][0].coefficient;
    const other = mass.findIndex((entry) => mentionsField(entry, rate));
    const isAlone = indexes.every((j) => j === rate || !mentionsField(mass[other], j));
    return isAlone ? [{ index, rate, ratio, mass: mass[other], terms: terms[other] }] : [];
  });
  return 2 * pairs.length === mass.length ? pairs : undefined;
}

/** F in w_t = F(w) for the real and the imaginary part of each unknown, if M is a complex number for each. */
export function complexRates({ mass, terms }: ExpandedForm): Expansion[] | undefined {
  const rates: Expansion[] = [];
  for (let re = 0; re < mass.length; re += 2) {
    const parts = [field(re), field(re + 1)];
    const rows = [re, re + 1];
    const matrix = rows.map((row) => parts.map((part) => coefficientOf(mass[row], part)));
    const combined = (weights: number[], of: readonly Expansion[]): Expansion =>
      sum(weights.map((weight, i) => scaled(weight, of[i])));
    const [[a, b], [c, d]] = matrix;
    const determinant = a * d - b * c;
    if (!determinant || !rows.every((row, i) => areEqual(mass[row], combined(matrix[i], parts))))
      return undefined;
    const own = terms.slice(re, re + 2);
    rates.push(scaled(1 / determinant, combined([-d, b], own)));
    rates.push(scaled(1 / determinant, combined([c, -a], own)));
  }
  return rates;
}
