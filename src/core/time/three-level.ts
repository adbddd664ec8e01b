import type { NormalForm } from "../equations/normal-form";
import { vectors } from "../numerics/vectors";
import type { Discretise } from "../space/space";
import { implicitMultistep } from "./implicit-multistep";
import { midpoint } from "./implicit-tables";
import { ImplicitStage } from "./implicit-stage";
import type { TimeRule } from "./time-rule";

const CONVERGED = { solves: "converge", predictor: "old-level" } as const;

/**
 * The linearly implicit rule of Hu and Zheng (2010). It spans two steps, with the nonlinear coefficients
 * and the term in u_x from the middle level, and the rest from the mean of the outer two. The first
 * step is a converged midpoint step.
 */
export function threeLevel(form: NormalForm, discretise: Discretise, dt: number): TimeRule {
  const first = implicitMultistep(discretise(form), dt, midpoint, CONVERGED);
  const advection = discretise({
    mass: form.mass,
    linear: form.linear.map((value, order) => (order === 1 ? value : 0)),
    nonlinear: [],
  });
  const stage = new ImplicitStage(
    discretise({ ...form, linear: form.linear.with(1, 0) }),
    CONVERGED,
    2 * dt,
  );
  const [earlier, middle, known] = vectors(3, advection.size);
  let isFirst = true;
  return {
    step(state, t) {
      middle.set(state);
      if (isFirst) first.step(state, t);
      else {
        advection.addLinear(-2 * dt, middle, t, known.fill(0));
        state.set(earlier);
        stage.advance(state, t - dt, midpoint, known, middle);
      }
      earlier.set(middle);
      isFirst = false;
    },
    get warning() {
      return first.warning;
    },
  };
}
