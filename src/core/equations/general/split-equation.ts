import * as build from "../../formula/build";
import { mapChildren, namesIn, X, type Tree } from "../../formula/tree";
import type { Problem } from "../problem";
import type { GeneralForm } from "./general-form";
import { fieldIn, isKnown, linearTerms, sumOfTerms, type LinearTerm } from "./linear-terms";
import { backgroundOf } from "./linear-waves";
import { collected, linearise, midway } from "./linearise";
import { massDependsOnFields, solvedForRates } from "./mass-operator";

type Rows = readonly (readonly LinearTerm[])[];

/**
 * An equation split into its linear part with constant coefficients, which is diagonal in k, and the products that are
 * formed on a grid.
 */
export interface SplitEquation {
  /** The equation whose rows these are: the problem's own, or that solved for its time derivatives. */
  readonly equation: GeneralForm;
  /** M, with any coefficient that varies taken at the middle of its range. */
  readonly mass: Rows;
  readonly massVaries: boolean;
  /** The terms that are linear, with constant coefficients. */
  readonly linear: Rows;
  /** All other terms, on the periodic part of each field. */
  readonly products: Rows;
  /**
   * The products, linearised about the background. An exponential rule integrates this exactly, together with
   * `linear`.
   */
  readonly tangent: Rows;
}

/** A coefficient's range is sampled on this many intervals in x and in t. */
const SAMPLES = { x: 64, t: 8 };

export function splitEquation(problem: Problem): SplitEquation {
  const { domain, end, starts } = problem;
  const solved = solvedForRates(problem.equation);
  const equation = solved ?? problem.equation;
  // On a normal form, ETDRK4 and splitting are the published schemes, which integrate L exactly and no part of N.
  const state = equation.normal ? [0] : backgroundOf(problem);
  // Division by M gives even the stiffest terms coefficients in the unknowns, whose range is then that of the start.
  const followsStart = solved && !equation.isComplex && massDependsOnFields(problem.equation);
  const constantPart = (tree: Tree): LinearTerm[] => {
    const fractions = (name: "x" | "t"): number[] =>
      namesIn(tree).includes(name) || (followsStart && name === "x")
        ? Array.from({ length: SAMPLES[name] + 1 }, (_, i) => i / SAMPLES[name])
        : [0];
    const points = fractions("x").flatMap((fraction) => {
      const x = domain.left + fraction * domain.length;
      const own = followsStart ? starts.map((start) => start(x, 0)) : state;
      return fractions("t").map((t) => ({ state: own, x, t: t * end }));
    });
    return midway(points.map((at) => linearise(tree, equation, at).terms));
  };
  const isProduct = (term: LinearTerm): boolean => fieldIn(term) === undefined;
  const rows = equation.terms.map((row) => linearTerms(row));
  return {
    equation,
    mass: equation.mass.map(constantPart),
    massVaries: equation.mass.some((row) => linearTerms(row).some(isProduct)),
    linear: rows.map((terms) => collected(terms.filter((term) => !isProduct(term)))),
    products: equation.terms.map((row) => linearTerms(withRamps(row, problem)).filter(isProduct)),
    tangent: rows.map((terms) => constantPart(sumOfTerms(terms.filter(isProduct)))),
  };
}

/**
 * A field that jumps across the periodic boundary is a periodic part plus a linear ramp. This rewrites a tree in terms
 * of the periodic parts.
 */
export function withRamps(tree: Tree, problem: Problem): Tree {
  const { symmetry, domain } = problem;
  if (!symmetry?.jumps.some(Boolean) || isKnown(tree)) return tree;
  const inside = (part: Tree): Tree => withRamps(part, problem);
  const distance = build.minus(X, build.number(domain.left));
  return sumOfTerms(
    linearTerms(tree).flatMap((term): LinearTerm[] => {
      const { operand, order, operators } = term;
      if (operand.kind !== "u") return [{ ...term, operand: mapChildren(operand, inside) }];
      const slope = symmetry.jumps[operand.index ?? 0] / domain.length;
      if (slope === 0 || order > 1 || (order === 0 && operators.length > 0)) return [term];
      const ramp = build.times(build.number(slope), order === 0 ? distance : build.number(1));
      return [term, { ...term, order: 0, operand: ramp }];
    }),
  );
}
