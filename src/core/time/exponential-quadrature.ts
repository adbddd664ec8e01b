import { lagrangePolynomial } from "../numerics/lagrange";
import { phiFunctions } from "../numerics/phi-functions";
import { addProducts, setProducts, vectors } from "../numerics/vectors";

/**
 * Solves c′ = λc + p(t) exactly over some stretch of time, where p is the polynomial through rates
 * given at the nodes of a step: c becomes turn·c + Σ weights[j]·rates[j], mode by mode.
 */
export interface Propagator {
  readonly turn: Float64Array;
  readonly weights: readonly Float64Array[];
}

/** The propagator between the fractions `from` and `to` of a step of length dt. */
export function propagator(
  exponents: Float64Array,
  dt: number,
  nodes: readonly number[],
  from: number,
  to: number,
): Propagator {
  const span = dt * (to - from);
  // ∫₀¹ exp(z(1 − σ)) σⁿ dσ = n! φ_n+1(z). Powers of a σ that is local to the stretch do not cancel.
  const local = nodes.map((node) => node - from);
  const factors = nodes.map((_, j) => {
    let scale = span;
    return Float64Array.from(
      lagrangePolynomial(local, j),
      (coefficient, n) => coefficient * (scale *= n === 0 ? 1 : n * (to - from)),
    );
  });
  const [turn, ...weights] = vectors(nodes.length + 1, exponents.length);
  const phi = new Float64Array(2 * nodes.length + 2);
  for (let i = 0; i < exponents.length; i += 2) {
    phiFunctions(span * exponents[i], span * exponents[i + 1], phi);
    turn[i] = phi[0];
    turn[i + 1] = phi[1];
    for (let j = 0; j < nodes.length; j++) {
      const row = factors[j];
      let re = 0;
      let im = 0;
      for (let n = 0; n < row.length; n++) {
        re += row[n] * phi[2 * n + 2];
        im += row[n] * phi[2 * n + 3];
      }
      weights[j][i] = re;
      weights[j][i + 1] = im;
    }
  }
  return { turn, weights };
}

/** The propagators from the start of a step to each node after the first. */
export function nodePropagators(
  exponents: Float64Array,
  dt: number,
  nodes: readonly number[],
): Propagator[] {
  const chain: Propagator[] = [];
  for (let i = 1; i < nodes.length; i++) {
    const next = propagator(exponents, dt, nodes, nodes[i - 1], nodes[i]);
    const earlier = chain.at(-1);
    if (earlier) {
      next.weights.forEach((weight, j) => addProducts(weight, next.turn, earlier.weights[j]));
      setProducts(next.turn, next.turn, earlier.turn);
    }
    chain.push(next);
  }
  return chain;
}

export function propagate(
  { turn, weights }: Propagator,
  state: Float64Array,
  rates: readonly Float64Array[],
  into: Float64Array,
): void {
  setProducts(into, turn, state);
  for (let j = 0; j < weights.length; j++) addProducts(into, weights[j], rates[j]);
}
