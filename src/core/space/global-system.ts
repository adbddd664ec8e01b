import type { NormalForm } from "../equations/normal-form";
import { Breakdown } from "../errors";
import { krylovSolver, type LinearMap } from "../numerics/linear/krylov";
import { addScaled } from "../numerics/vectors";
import { endResidualWriter, type EndRow } from "./end-rows";
import type { Linearisation } from "./linearisations";
import { PointwiseTerms, forcingTerm, type PointRule, type Trial } from "./pointwise-terms";
import type { System } from "./space";

/** The constant operators of a space whose basis functions reach across the whole domain. */
interface GlobalOperators {
  readonly size: number;
  readonly linear: Trial;
  readonly endRows: readonly EndRow[];
  /** The relative residual at which a solve counts as exact. */
  readonly tolerance: number;
  /** Makes the solver of (M + scale · L)x = values. */
  invert(scale: number): (values: Float64Array) => void;
}

const MOST_VECTORS = 200;
/** A Runge-Kutta step may solve with several scales in turn, so this many inverses are kept. */
const MOST_INVERSES = 6;

/**
 * A system whose matrix is dense. Factoring it at every solve would cost O(n³), so its constant
 * part is inverted once and preconditions a Krylov iteration for the whole Jacobian.
 */
export function globalSystem(
  form: NormalForm,
  rule: PointRule,
  operators: GlobalOperators,
  linearisation: Linearisation,
): System {
  const nonlinear = new PointwiseTerms(rule, form.nonlinear, linearisation);
  const addForcing = forcingTerm(rule, form.forcing);
  const hasLinear = form.linear.some(Boolean);
  const work = new Float64Array(operators.size);
  const solveKrylov = krylovSolver(operators.size, operators.tolerance, MOST_VECTORS);
  /** The preconditioner P = (M + scale · L)⁻¹ of the latest solve. */
  let inverse: { scale: number; apply(values: Float64Array): void } = {
    scale: NaN,
    apply: () => undefined,
  };
  let inverses = [inverse];
  /** P · (M + scale · (L + J)) */
  const preconditioned: LinearMap = (direction, image) => {
    nonlinear.addJacobianProduct(inverse.scale, direction, image.fill(0));
    inverse.apply(image);
    addScaled(image, 1, direction);
  };
  return {
    size: operators.size,
    nonlinear,
    writeEndResiduals: endResidualWriter(operators.endRows),
    addLinear(scale, state, t, into) {
      if (hasLinear) operators.linear.multiply(state, work);
      addScaled(into, scale, work);
      addForcing(-scale, t, into);
    },
    solve(scale, values) {
      if (inverse.scale !== scale) {
        inverse = inverses.find((one) => one.scale === scale) ?? {
          scale,
          apply: operators.invert(scale),
        };
        inverses = [inverse, ...inverses.filter((one) => one !== inverse)].slice(0, MOST_INVERSES);
      }
      inverse.apply(values);
      if (scale === 0 || nonlinear.slopes.length === 0) return;
      if (!solveKrylov(preconditioned, values))
        throw new Breakdown(
          "The linear system of a step could not be solved. Try a shorter time step.",
        );
    },
  };
}
