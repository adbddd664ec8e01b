import { addScaled, vectors } from "../numerics/vectors";
import type { System } from "../space/space";
import { sumOf } from "./tableau";
import type { TimeRule } from "./time-rule";

/** For each stage after the first: the weights of L and of N at the stages before it. */
const IMPLICIT = [[0], [0, 1 / 6], [0, -1 / 2, 1 / 2], [0, 3 / 2, -3 / 2, 1 / 2]];
const EXPLICIT = [
  [1 / 2],
  [11 / 18, 1 / 18],
  [5 / 6, -5 / 6, 1 / 2],
  [1 / 4, 7 / 4, 3 / 4, -7 / 4],
];
/** The weight of L at the stage itself. */
const DIAGONAL = 1 / 2;
const NODES = [0, ...EXPLICIT.map(sumOf)];

/**
 * The third-order rule (4,4,3) of Ascher, Ruuth and Spiteri (1997), implicit in L and explicit in N.
 * Every stage solves with one constant matrix, and the last stage is the new level.
 */
export function imex(system: System, dt: number): TimeRule {
  const [stage, increment] = vectors(2, system.size);
  const [linear, nonlinear] = [0, 1].map(() => vectors(EXPLICIT.length, system.size));
  return {
    step(state, t) {
      stage.set(state);
      for (let i = 0; i < EXPLICIT.length; i++) {
        system.addLinear(1, stage, t + NODES[i] * dt, linear[i].fill(0));
        system.nonlinear.addExact(1, stage, nonlinear[i].fill(0));
        const time = t + NODES[i + 1] * dt;
        system.addLinear(-dt * DIAGONAL, state, time, increment.fill(0));
        for (let j = 0; j <= i; j++) {
          addScaled(increment, -dt * IMPLICIT[i][j], linear[j]);
          addScaled(increment, -dt * EXPLICIT[i][j], nonlinear[j]);
        }
        system.writeEndResiduals(state, time, increment);
        // N is never linearised, so the Jacobian in `solve` is zero.
        if (!system.solveLinear?.(dt * DIAGONAL, increment)) system.solve(dt * DIAGONAL, increment);
        stage.set(state);
        addScaled(stage, 1, increment);
      }
      state.set(stage);
    },
  };
}
