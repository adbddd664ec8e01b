import {
  add,
  collect,
  ordersIn,
  partial,
  type Polynomial,
  type Term,
} from "../equations/polynomial";
import { atOldLevel, type Factor } from "./factor";

/** N(u) ≈ Σ coefficient(w) · (the factor of u) + offset(w), at the latest iterate w. */
interface Linearised {
  readonly slopes: readonly { readonly factor: Factor; readonly coefficient: Polynomial<Factor> }[];
  readonly offset: Polynomial<Factor>;
}

export type Linearisation = (nonlinear: Polynomial<Factor>) => Linearised;

/** Keeps one factor of each term implicit. `split` gives that factor, and what multiplies it. */
function keeping(
  split: (term: Term<Factor>) => [factor: Factor, coefficient: Polynomial<Factor>],
): Linearisation {
  return (nonlinear) => {
    const coefficients = new Map<Factor, Polynomial<Factor>>();
    for (const [factor, coefficient] of nonlinear.map(split))
      coefficients.set(factor, add(coefficients.get(factor) ?? [], coefficient));
    return {
      slopes: [...coefficients].map(([factor, coefficient]) => ({ factor, coefficient })),
      offset: [],
    };
  };
}

/** Keeps the highest derivative of each product implicit, and freezes the other factors. */
export const frozen = keeping(({ coefficient, factors }) => [
  factors[factors.length - 1],
  [{ coefficient, factors: factors.slice(0, -1) }],
]);

/**
 * Keeps one u of u^p·u_x implicit. The rest, a·b with a = u^(p−1) and b = u_x, is expanded about the
 * old level as a_old·b + a·b_old − a_old·b_old (the second form of Zeybek and Karakoç 2017).
 */
export const frozenSlope = keeping(({ coefficient, factors }) => {
  const [a, b] = [factors.slice(1, -1), factors.slice(-1)];
  const old = (part: Factor[]): Factor[] => part.map(atOldLevel);
  return [
    factors[0],
    [
      { coefficient, factors: [...old(a), ...b] },
      { coefficient, factors: [...a, ...old(b)] },
      { coefficient: -coefficient, factors: old([...a, ...b]) },
    ],
  ];
});

/** Takes all of N from the latest iterate, so that a solve has only the constant matrix. */
export const lagged: Linearisation = (nonlinear) => ({ slopes: [], offset: nonlinear });

/** Newton's linearisation N(w) + N′(w)(u − w). For a term of degree d, N′(w)w = d·N(w). */
export const tangent: Linearisation = (nonlinear) => ({
  slopes: ordersIn(nonlinear).map((factor) => ({
    factor,
    coefficient: partial(nonlinear, factor),
  })),
  offset: collect(
    nonlinear.map((term) => ({
      ...term,
      coefficient: (1 - term.factors.length) * term.coefficient,
    })),
  ),
});
