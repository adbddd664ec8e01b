import { sides, type EndCondition, type Ends } from "./ends";
import { spatialTerms, type NormalForm } from "./normal-form";
import {
  U,
  add,
  antiderivative,
  integrateByParts,
  linearPolynomial,
  multiply,
  orderOf,
  scale,
  variationalDerivative,
  type Polynomial,
} from "./polynomial";

/** A quantity ∫ density dx that the problem conserves. */
export interface Invariant {
  readonly name: "mass" | "momentum" | "energy";
  readonly density: Polynomial;
}

/** What is known of u at one end: which derivatives are constant there, and which are zero. */
interface End {
  holds(order: number): boolean;
  isZero(order: number): boolean;
}

/**
 * The mass ∫u, the momentum ∫u·Mu and the energy (the Hamiltonian), each only if the equation, its
 * forcing and its ends conserve it. Each obeys density_t + flux_x = 0, so on a bounded domain it is
 * conserved if the end conditions make its flux vanish.
 */
export function conservedQuantities(form: NormalForm, ends?: Ends): Invariant[] {
  if (form.forcing) return [];
  const terms = spatialTerms(form);
  const [, , second, , fourth] = form.mass;
  const atBothEnds = (test: (end: End) => boolean): boolean =>
    !ends || sides.every((side) => test(describe(ends[side])));
  const found: Invariant[] = [];

  // Besides the flux of L and N, M adds m₂·u_xt + m₄·u_xxxt.
  const flux = antiderivative(terms);
  const keepsMass =
    flux &&
    atBothEnds(
      (end) => vanishes(flux, end) && (!second || end.holds(1)) && (!fourth || end.holds(3)),
    );
  if (keepsMass) found.push({ name: "mass", density: U });

  // Here M adds m₂·u·u_xt + m₄·(u·u_xxxt − u_x·u_xxt).
  const momentumFlux = antiderivative(multiply(U, terms));
  const keepsMomentum = (end: End): boolean =>
    (!second || end.isZero(0) || end.holds(1)) &&
    (!fourth || ((end.isZero(0) || end.holds(3)) && (end.isZero(1) || end.holds(2))));
  if (momentumFlux && atBothEnds((end) => vanishes(momentumFlux, end) && keepsMomentum(end))) {
    found.push({
      name: "momentum",
      density: integrateByParts(multiply(U, linearPolynomial(form.mass))).rest,
    });
  }

  // The energy's flux is the square of the mass flux, plus time derivatives of the lower orders.
  const energy = keepsMass && hamiltonianDensity(flux);
  if (energy) {
    const orders = Math.max(orderOf(energy), fourth ? 2 : second ? 1 : 0);
    const isStill = (end: End): boolean =>
      Array.from({ length: orders }).every((_, k) => end.holds(k));
    if (atBothEnds(isStill)) found.push({ name: "energy", density: energy });
  }
  return found;
}

/** The density whose variational derivative is `flux`, by the homotopy formula, if there is one. */
function hamiltonianDensity(flux: Polynomial): Polynomial | undefined {
  const weighted = flux.map((term) => ({
    ...term,
    coefficient: term.coefficient / (term.factors.length + 1),
  }));
  const density = integrateByParts(multiply(U, weighted)).rest;
  const isGradient = add(variationalDerivative(density), scale(-1, flux)).length === 0;
  return isGradient && density.length > 0 ? density : undefined;
}

function describe(conditions: readonly EndCondition[]): End {
  const constantOf = (order: number): number | undefined =>
    conditions.find((condition) => condition.order === order)?.constant;
  return {
    holds: (order) => constantOf(order) !== undefined,
    isZero: (order) => constantOf(order) === 0,
  };
}

function vanishes(flux: Polynomial, end: End): boolean {
  return flux.every((term) => term.factors.some((order) => end.isZero(order)));
}
