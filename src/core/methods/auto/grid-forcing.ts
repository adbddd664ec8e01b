import type { Driving } from "../../equations/driving";
import { compile } from "../../formula/evaluate";
import type { Field } from "../../formula/field";
import { smoothJumps } from "../../formula/smooth-jumps";
import { namesIn, nodesOf } from "../../formula/tree";

/** Empirical: the work of one node of a formula's tree at one point, at all the times of a step. */
const NODE_WORK = 0.7;

/** A forcing or a coefficient with each jump in x smoothed over one grid spacing. */
export function withSmoothedJumps(known: Field, spacing: number): Field {
  const smoothed = known.boundingFormula && smoothJumps(known.boundingFormula, spacing);
  if (!smoothed || smoothed === known.boundingFormula) return known;
  const spread = compile(smoothed);
  // Smoothing a `step` can expose a factor that is undefined beyond it, as in step(x)*sqrt(x). The
  // sharp formula is used there.
  return (x, t) => {
    const value = spread(x, t);
    return Number.isFinite(value) ? value : known(x, t);
  };
}

/** Whether `withSmoothedJumps` changes a coefficient. */
export function hasJumpingCoefficient({ sources }: Driving): boolean {
  return sources.some(
    ({ kind, formula }) => kind === "coefficient" && smoothJumps(formula, 1) !== formula,
  );
}

/** The work of evaluating, at one point in one step, the forcings and the coefficients that change in time. */
export function dataWork({ distributed }: Driving): number {
  const changing = distributed.filter(
    ({ kind, formula }) => kind === "forcing" || namesIn(formula).includes("t"),
  );
  return NODE_WORK * changing.flatMap(({ formula }) => nodesOf(formula)).length;
}
