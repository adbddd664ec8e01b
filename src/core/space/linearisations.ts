import { add, collect, ordersIn, partial, type Polynomial } from "../equations/polynomial";

/** N(u) ≈ Σ coefficient(w) · ∂ₓ^order u + offset(w), which is exact at u = w. */
export interface StandIn {
  readonly slopes: readonly { readonly order: number; readonly coefficient: Polynomial }[];
  readonly offset: Polynomial;
}

export type Linearisation = (nonlinear: Polynomial) => StandIn;

/** Keeps the highest derivative of each product implicit, and freezes the other factors. */
export const frozen: Linearisation = (nonlinear) => {
  const coefficients = new Map<number, Polynomial>();
  for (const { coefficient, factors } of nonlinear) {
    const order = factors[factors.length - 1];
    coefficients.set(
      order,
      add(coefficients.get(order) ?? [], [{ coefficient, factors: factors.slice(0, -1) }]),
    );
  }
  return {
    slopes: [...coefficients].map(([order, coefficient]) => ({ order, coefficient })),
    offset: [],
  };
};

/** The tangent N(w) + N′(w)(u − w). For a term of degree d, N′(w)w = d·N(w). */
export const tangent: Linearisation = (nonlinear) => ({
  slopes: ordersIn(nonlinear).map((order) => ({ order, coefficient: partial(nonlinear, order) })),
  offset: collect(
    nonlinear.map((term) => ({
      ...term,
      coefficient: (1 - term.factors.length) * term.coefficient,
    })),
  ),
});
