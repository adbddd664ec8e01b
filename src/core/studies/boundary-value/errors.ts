import { scalarProblem } from "../../equations/problem";
import type { Field } from "../../formula/field";
import { exactMismatch } from "../../measure/exact-mismatch";
import { largest } from "../../numerics/vectors";
import type { FullScenario } from "../../scenario/spell-out";
import { nodeAt } from "../../space/grid";
import { solveSteady, steadyProblem } from "./newton";

const ORDERS = [0, 1, 2, 3, 4];
/** The largest error is sought at this many points in each element. */
const ELEMENT_PARTS = 200;
const CURVE_POINTS = 600;
/** Without an exact solution, errors are distances from a solution on this many times the intervals. */
export const FINER = 3;

export interface SteadyErrors {
  readonly intervals: number;
  readonly iterations: number;
  /** The largest error anywhere, for each derivative up to the fourth. */
  readonly global: number[];
  /** For each derivative up to the third, the error at each node. */
  readonly nodal: number[][];
  /** The largest of each of those. */
  readonly atNodes: number[];
  readonly curve: { x: number[]; u: number[]; error: number[] };
  /** Why the errors mean nothing, if the exact solution is wrong. */
  readonly doubt?: string;
}

export function steadyErrors(scenario: FullScenario, intervals: number): SteadyErrors {
  const problem = steadyProblem(scenario);
  const { space, state, iterations } = solveSteady(problem, intervals);
  const finer = problem.exact ? undefined : solveSteady(problem, FINER * intervals);
  const truth: Field = (x, t, order = 0) =>
    problem.exact?.field(x, t, order) ?? finer?.space.valueAt(finer.state, x, order) ?? NaN;
  const errorAt = (position: number, order: number): number => {
    const x = nodeAt(space.grid, position);
    return space.valueAt(state, x, order) - truth(x, 0, order);
  };
  const parts = Math.min(ELEMENT_PARTS, Math.ceil(20_000 / intervals));
  const global = ORDERS.map((order) => {
    let most = 0;
    // The fourth derivative jumps at the nodes, so each element is read from just inside its ends.
    for (let element = 0; element < intervals; element++)
      for (let i = 0; i <= parts; i++)
        most = Math.max(most, Math.abs(errorAt(element + 1e-9 + ((1 - 2e-9) * i) / parts, order)));
    return most;
  });
  const nodal = ORDERS.slice(0, 4).map((order) =>
    Array.from({ length: intervals + 1 }, (_, node) => Math.abs(errorAt(node, order))),
  );
  const positions = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, i) => (intervals * i) / CURVE_POINTS,
  );
  const x = positions.map((position) => nodeAt(space.grid, position));
  return {
    intervals,
    iterations,
    global,
    nodal,
    atNodes: nodal.map(largest),
    curve: {
      x,
      u: x.map((place) => space.valueAt(state, place, 0)),
      error: positions.map((position) => errorAt(position, 0)),
    },
    doubt: exactMismatch(scalarProblem({ ...problem, start: truth }))?.message,
  };
}
