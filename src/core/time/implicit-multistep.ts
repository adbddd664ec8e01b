import { plainWorkspace } from "../numerics/workspace";
import { addTerms, type System } from "../space/space";
import { ImplicitStage } from "./implicit-stage";
import type { Iteration } from "./iteration";
import type { TimeRule } from "./time-rule";

/**
 * The weights of F at the new time level, the old one and the one before. The first is evaluated at
 * the fraction `theta` of the step, which is 1 by default.
 */
export interface ImplicitTable {
  readonly weights: readonly number[];
  readonly theta?: number;
}

export const backwardEuler: ImplicitTable = { weights: [1] };
export const midpoint: ImplicitTable = { weights: [1], theta: 0.5 };
export const trapezoid: ImplicitTable = { weights: [0.5, 0.5] };
export const adamsMoulton: ImplicitTable = { weights: [5 / 12, 8 / 12, -1 / 12] };

/** One implicit stage a step. A table that needs two earlier levels starts with a trapezoid step. */
export function implicitMultistep(
  system: System,
  dt: number,
  table: ImplicitTable,
  iteration: Iteration,
): TimeRule {
  const stage = new ImplicitStage(system, iteration, dt);
  const { workspace = plainWorkspace } = system;
  const [known, terms, earlierTerms] = workspace.take(3, system.size);
  const shapeOf = ({
    weights,
    theta = 1,
  }: ImplicitTable): ImplicitTable & { theta: number; weight: number } => ({
    weights,
    theta,
    weight: weights[0],
  });
  const usual = shapeOf(table);
  let shape = table.weights.length > 2 ? shapeOf(trapezoid) : usual;
  return {
    step(state, t) {
      known.fill(0);
      if (shape.weights.length > 2)
        workspace.addScaled(known, -dt * shape.weights[2], earlierTerms);
      if (shape.weights.length > 1) {
        addTerms(system, 1, state, t, terms.fill(0));
        workspace.addScaled(known, -dt * shape.weights[1], terms);
        earlierTerms.set(terms);
      }
      stage.advance(state, t, shape, known);
      shape = usual;
    },
    get bound() {
      return stage.bound;
    },
    get warning() {
      return stage.counter.warning;
    },
  };
}
