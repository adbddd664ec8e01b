import { addScaled, largest, vectors } from "../numerics/vectors";
import { addTerms, type System } from "../space/space";
import { SolveCounter, type Iteration } from "./iteration";
import { sumOf, type Tableau } from "./tableau";
import type { TimeRule } from "./time-rule";

/**
 * An explicit Runge-Kutta rule, with N evaluated at every stage. Given an iteration, it instead repeats
 * the step with N's coefficients frozen at the mean of the old level and the latest result (Karta 2023).
 */
export function rungeKutta(
  system: System,
  dt: number,
  { A, b }: Tableau,
  iteration?: Iteration,
): TimeRule {
  const table = [...A.slice(1), b];
  const [stage, increment, result, ...terms] = vectors(3 + table.length, system.size);
  const times = [0, ...table.map((row) => dt * sumOf(row))];
  const counter = iteration && new SolveCounter(iteration, dt);

  const stepInto = (state: Float64Array, t: number): void => {
    stage.set(state);
    for (let i = 0; i < table.length; i++) {
      terms[i].fill(0);
      if (counter) {
        system.addLinear(1, stage, t + times[i], terms[i]);
        system.nonlinear.anchor(stage);
        system.nonlinear.addLinearised(1, terms[i]);
      } else addTerms(system, 1, stage, t + times[i], terms[i]);
      increment.fill(0);
      for (let j = 0; j <= i; j++) addScaled(increment, -dt * table[i][j], terms[j]);
      system.writeEndResiduals(state, t + times[i + 1], increment);
      system.solve(0, increment);
      stage.set(state);
      addScaled(stage, 1, increment);
    }
  };

  return {
    step(state, t) {
      counter?.begin(t, largest(state));
      result.set(state);
      for (let isDone = false; !isDone; result.set(stage)) {
        if (counter) {
          for (let i = 0; i < stage.length; i++) stage[i] = (state[i] + result[i]) / 2;
          system.nonlinear.anchor(state);
          system.nonlinear.linearise(stage);
        }
        stepInto(state, t);
        isDone = counter?.isDone(result, stage) ?? true;
      }
      state.set(result);
    },
    get warning() {
      return counter?.warning;
    },
  };
}
