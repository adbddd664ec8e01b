import { frozen, tangent } from "../space/linearisations";
import type { MatrixSpace } from "../space/space";
import { ImplicitStage, type Iteration } from "./implicit-stage";
import type { TimeRule } from "./time-rule";

export type Nonlinear = "frozen" | "rubin-graves" | "newton";

/**
 * Crank-Nicolson. With `frozen` coefficients it takes them at the half step, so that converged it is
 * the midpoint rule. Otherwise it is Newton's method on the trapezoid rule, of which the
 * linearisation of Rubin and Graves (1975) is the first solve.
 */
export function crankNicolson(
  space: MatrixSpace,
  dt: number,
  nonlinear: Nonlinear,
  iteration: Iteration,
): TimeRule {
  const terms = space.createTerms(nonlinear === "frozen" ? frozen : tangent);
  const stage = new ImplicitStage(space, terms, iteration, dt);
  const known = new Float64Array(space.size);
  return {
    step(state, t) {
      if (nonlinear === "frozen") return stage.advance(state, t, MIDPOINT);
      terms.linearise(state);
      terms.addToVector(-dt / 2, state, t, known.fill(0));
      stage.advance(state, t, TRAPEZOID, known);
    },
    get warning() {
      return stage.warning;
    },
  };
}

const MIDPOINT = { reach: 0.5, weight: 1 };
const TRAPEZOID = { reach: 1, weight: 0.5 };
