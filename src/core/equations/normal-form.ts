import type { Field } from "../formula/field";
import { add, linearPolynomial, orderOf, type Polynomial } from "./polynomial";

export const HIGHEST_MASS_ORDER = 4;
export const HIGHEST_ORDER = 7;

/**
 * M u_t + L u + N(u, u_x, …) = f(x, t) for one real field, where M and L have constant coefficients and N is a
 * polynomial. It is derived from the general form, for the banded methods and for formulas that hold in this case
 * only.
 */
export interface NormalForm {
  /** M's coefficient for each order of derivative up to 4. Odd ones are zero; the first is positive. */
  readonly mass: readonly number[];
  /** L's coefficient for each order of derivative up to 7. */
  readonly linear: readonly number[];
  /** Terms of degree two and more. */
  readonly nonlinear: Polynomial;
  readonly forcing?: Field;
}

/** L u + N(u) */
export function spatialTerms(form: NormalForm): Polynomial {
  return add(linearPolynomial(form.linear), form.nonlinear);
}

export function massOrder(form: NormalForm): number {
  return form.mass.findLastIndex((coefficient) => coefficient !== 0);
}

/** The highest x-derivative anywhere in the equation. */
export function highestOrder(form: NormalForm): number {
  return Math.max(massOrder(form), orderOf(spatialTerms(form)));
}
