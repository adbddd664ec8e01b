import * as build from "../formula/build";
import type { Tree } from "../formula/tree";
import { plainWorkspace } from "../numerics/workspace";

/**
 * coefficient · Π ∂ₓ^k u over the orders k in `factors`, which are sorted: 6·u²·u_x has the factors 0, 0, 1. A space
 * may use other numbers as factors; see `space/factor.ts`.
 */
export interface Term<Factor extends number = number> {
  readonly coefficient: number;
  readonly factors: readonly Factor[];
}

/** A polynomial in u and its x-derivatives. No two terms have the same factors; zero has no terms. */
export type Polynomial<Factor extends number = number> = readonly Term<Factor>[];

const CANCELLED = 1e-12;

/** Adds like terms, and drops those that cancel to round-off. */
export function collect<Factor extends number>(terms: readonly Term<Factor>[]): Polynomial<Factor> {
  const sums = new Map<string, { coefficient: number; factors: Factor[]; size: number }>();
  for (const term of terms) {
    const factors = term.factors.toSorted((a, b) => a - b);
    const sum = sums.get(factors.join()) ?? { coefficient: 0, factors, size: 0 };
    sum.coefficient += term.coefficient;
    sum.size += Math.abs(term.coefficient);
    sums.set(factors.join(), sum);
  }
  const kept = [...sums.values()].filter(
    ({ coefficient, size }) => !Number.isFinite(size) || Math.abs(coefficient) > CANCELLED * size,
  );
  return Array.from(kept, ({ coefficient, factors }) => ({ coefficient, factors }));
}

/** Σ coefficients[k] · ∂ₓ^k u */
export function linearPolynomial(coefficients: readonly number[]): Polynomial {
  return collect(coefficients.map((coefficient, order) => ({ coefficient, factors: [order] })));
}

export function scale(by: number, polynomial: Polynomial): Polynomial {
  return collect(polynomial.map((term) => ({ ...term, coefficient: by * term.coefficient })));
}

export function add<Factor extends number = number>(
  a: Polynomial<Factor>,
  b: Polynomial<Factor>,
): Polynomial<Factor> {
  return collect([...a, ...b]);
}

export function multiply(a: Polynomial, b: Polynomial): Polynomial {
  return collect(
    a.flatMap((left) =>
      b.map((right) => ({
        coefficient: left.coefficient * right.coefficient,
        factors: [...left.factors, ...right.factors],
      })),
    ),
  );
}

export function degreeOf(polynomial: Polynomial): number {
  return Math.max(0, ...polynomial.map((term) => term.factors.length));
}

export function orderOf(polynomial: Polynomial): number {
  return Math.max(0, ...polynomial.flatMap((term) => term.factors));
}

/** The coefficient of the term with exactly these factors. */
export function coefficientOf(polynomial: Polynomial, factors: readonly number[]): number {
  return polynomial.find((term) => term.factors.join() === factors.join())?.coefficient ?? 0;
}

/** The derivative with respect to ∂ₓ^order u, with the other derivatives of u held fixed. */
export function partial<Factor extends number>(
  polynomial: Polynomial<Factor>,
  order: NoInfer<Factor>,
): Polynomial<Factor> {
  return collect(
    polynomial.flatMap(({ coefficient, factors }) =>
      factors.flatMap((factor, i) =>
        factor === order ? [{ coefficient, factors: factors.toSpliced(i, 1) }] : [],
      ),
    ),
  );
}

/** Adds the polynomial's value at each point, where `derivatives[k]` holds ∂ₓ^k u at the points. */
export function addValues(
  polynomial: Polynomial,
  derivatives: readonly Float64Array[],
  into: Float64Array,
  workspace = plainWorkspace,
): void {
  for (const { coefficient, factors } of polynomial)
    workspace.addProduct(into, coefficient, derivatives, factors);
}

/** The factors that occur: as a rule, the orders of the derivatives. */
export function ordersIn<Factor extends number>(polynomial: Polynomial<Factor>): Factor[] {
  return [...new Set(polynomial.flatMap((term) => term.factors))];
}

export function toTree(polynomial: Polynomial): Tree {
  const powersIn = ({ factors }: Term): Tree[] =>
    Array.from(new Set(factors), (order) => {
      const count = build.number(factors.filter((k) => k === order).length);
      return build.power({ kind: "u", orders: { x: order, t: 0 } }, count);
    });
  return build.sumOfProducts(polynomial.map((term) => [term.coefficient, powersIn(term)]));
}
