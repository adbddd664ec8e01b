import { HIGHEST_ORDER } from "../equations/normal-form";
import type { Polynomial } from "../equations/polynomial";

/** What one factor of a discretised product stands for. */
interface FactorMeaning {
  /** The order of the derivative of u. */
  readonly order: number;
  /** Whether it is an element's mean, as under lumping, and not the value at a point. */
  readonly isMean?: boolean;
  /** Whether it is taken at the old time level, and not at the latest iterate. */
  readonly isOld?: boolean;
}

declare const packed: unique symbol;

/**
 * A `FactorMeaning` packed into a small integer, so that it can index a table of values. Factors sort by
 * order, with means before values at points, and the old level last. Only this file knows the packing.
 */
export type Factor = number & { readonly [packed]: true };

const ORDERS = HIGHEST_ORDER + 1;

function factorOf({ order, isMean, isOld }: FactorMeaning): Factor {
  return (order + (isMean ? 0 : ORDERS) + (isOld ? 2 * ORDERS : 0)) as Factor;
}

export function meaningOf(factor: Factor): Required<FactorMeaning> {
  return {
    order: factor % ORDERS,
    isMean: factor % (2 * ORDERS) < ORDERS,
    isOld: factor >= 2 * ORDERS,
  };
}

export function atOldLevel(factor: Factor): Factor {
  return factorOf({ ...meaningOf(factor), isOld: true });
}

export function atLatestIterate(factor: Factor): Factor {
  return factorOf({ ...meaningOf(factor), isOld: false });
}

/** The polynomial with every derivative taken at a point. */
export function atPoints(polynomial: Polynomial): Polynomial<Factor> {
  return Array.from(polynomial, ({ coefficient, factors }) => ({
    coefficient,
    factors: Array.from(factors, (order) => factorOf({ order })),
  }));
}

/** The polynomial with the highest derivative of each product taken at a point, and the rest as an element's means. */
export function lumped(polynomial: Polynomial): Polynomial<Factor> {
  return Array.from(polynomial, ({ coefficient, factors }) => ({
    coefficient,
    factors: Array.from(factors, (order, i) => factorOf({ order, isMean: i < factors.length - 1 })),
  }));
}
