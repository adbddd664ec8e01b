import type { NormalForm } from "../equations/normal-form";
import { Breakdown } from "../errors";
import { solveKrylov } from "../numerics/krylov";
import { addScaled } from "../numerics/vectors";
import { endGapWriter, type EndRow } from "./end-rows";
import type { Linearisation } from "./linearisations";
import { PointwiseTerms, forcingTerm, type Sampling, type Trial } from "./pointwise-terms";
import type { System } from "./space";

/** The constant operators of a space whose basis functions reach across the whole domain. */
export interface GlobalOperators {
  readonly size: number;
  readonly linear: Trial;
  readonly endRows: readonly EndRow[];
  /** The relative residual at which a solve counts as exact. */
  readonly tolerance: number;
  /** Makes the solver of (M + scale · L)x = values. */
  invert(scale: number): (values: Float64Array) => void;
}

const MOST_VECTORS = 200;

/**
 * A system whose matrix is full. Factoring it at every solve would cost N³, so the constant part is
 * inverted once, and the stand-in's slope is taken in by Krylov iteration.
 */
export function globalSystem(
  form: NormalForm,
  sampling: Sampling,
  operators: GlobalOperators,
  linearisation: Linearisation,
): System {
  const nonlinear = new PointwiseTerms(sampling, form.nonlinear, linearisation);
  const addForcing = forcingTerm(sampling, form.forcing);
  const hasLinear = form.linear.some(Boolean);
  const work = new Float64Array(operators.size);
  let inverse: { scale: number; apply: (values: Float64Array) => void } | undefined;
  return {
    size: operators.size,
    nonlinear,
    writeEndGaps: endGapWriter(operators.endRows),
    addLinear(scale, state, t, into) {
      if (hasLinear) operators.linear.multiply(state, work);
      addScaled(into, scale, work);
      addForcing(-scale, t, into);
    },
    solve(scale, values) {
      if (inverse?.scale !== scale) inverse = { scale, apply: operators.invert(scale) };
      const { apply } = inverse;
      apply(values);
      if (scale === 0 || nonlinear.slopes.length === 0) return;
      const preconditioned = (direction: Float64Array): Float64Array => {
        const image = new Float64Array(direction.length);
        nonlinear.addSlope(scale, direction, image);
        apply(image);
        addScaled(image, 1, direction);
        return image;
      };
      const { solution, isConverged } = solveKrylov(
        preconditioned,
        values,
        operators.tolerance,
        MOST_VECTORS,
      );
      if (!isConverged)
        throw new Breakdown(
          "The linear system of a step could not be solved. Try a shorter time step.",
        );
      values.set(solution);
    },
  };
}
