import { InputError } from "../errors";
import * as build from "../formula/build";
import { fieldOf } from "../formula/field";
import type { Tree } from "../formula/tree";
import { limits } from "../limits";
import { asPolynomial } from "./algebra/as-polynomial";
import { expand, toTree, type Operators } from "./algebra/expand";
import { basesOf, type Expansion } from "./algebra/expansion";
import { HIGHEST_MASS_ORDER, HIGHEST_ORDER, type NormalForm } from "./normal-form";
import { coefficientOf, degreeOf, scale, type Polynomial } from "./polynomial";

/** One row M w_t + T = f of a general form. */
export interface Row {
  readonly mass: Tree;
  readonly terms: Tree;
  readonly forcing: Tree;
}

/**
 * The normal form of an equation in one real field, if it has one. It is read from the expanded row, so it does not
 * depend on how the equation was typed. The sign is chosen to make the coefficient of u_t positive.
 */
export function normalFormOf(row: Row, operators: Operators): NormalForm | undefined {
  const { inU, known } = separated(row.terms, operators);
  const [mass, terms] = [expand(row.mass, operators), inU].map(polynomialWithinLimits);
  if (!mass || !terms) return undefined;
  if (mass.some(({ factors: [order] }) => order % 2 === 1 || order > HIGHEST_MASS_ORDER))
    return undefined;
  const sign = coefficientOf(mass, [0]) < 0 ? -1 : 1;
  const byOrder = (polynomial: Polynomial, highest: number): number[] =>
    Array.from({ length: highest + 1 }, (_, order) => coefficientOf(polynomial, [order]));
  const [signedMass, signedTerms] = [scale(sign, mass), scale(sign, terms)];
  const source = build.plus(toTree(known), build.number(coefficientOf(terms, [])));
  const forcing = build.times(build.number(sign), build.minus(row.forcing, source));
  return {
    mass: byOrder(signedMass, HIGHEST_MASS_ORDER),
    linear: byOrder(signedTerms, HIGHEST_ORDER),
    nonlinear: signedTerms.filter(({ factors }) => factors.length > 1),
    forcing: build.isNumber(forcing, 0) ? undefined : fieldOf(forcing),
  };
}

/** A tree multiplied out, as its terms in the unknown and its terms in x and t alone. */
export function separated(tree: Tree, operators: Operators): Record<"inU" | "known", Expansion> {
  const all = expand(tree, operators);
  const known = all.filter((term) =>
    basesOf([term]).every(({ kind }) => kind !== "field" && kind !== "operator"),
  );
  return { known, inU: all.filter((term) => !known.includes(term)) };
}

/** An expansion as a polynomial, if it is one. One that is too large is refused. */
export function polynomialWithinLimits(expansion: Expansion): Polynomial | undefined {
  return asPolynomial(expansion, (polynomial) => {
    if (polynomial.length > limits.expandedTerms)
      throw new InputError(`it expands to more than the limit of ${limits.expandedTerms} terms`);
    if (degreeOf(polynomial) > limits.degree)
      throw new InputError(`the limit on powers of an unknown is ${limits.degree}`);
    if (!polynomial.every(({ coefficient }) => Number.isFinite(coefficient)))
      throw new InputError("its coefficient is not finite");
  });
}
