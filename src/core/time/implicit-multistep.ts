import { plainWorkspace } from "../numerics/workspace";
import { addTerms, type System } from "../space/space";
import { ImplicitStage, type ImplicitTable } from "./implicit-stage";
import { trapezoid } from "./implicit-tables";
import type { Iteration } from "./iteration";
import type { TimeRule } from "./time-rule";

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
  let current = table.weights.length > 2 ? trapezoid : table;
  return {
    step(state, t) {
      const { weights } = current;
      known.fill(0);
      if (weights.length > 2) workspace.addScaled(known, -dt * weights[2], earlierTerms);
      if (weights.length > 1) {
        addTerms(system, 1, state, t, terms.fill(0));
        workspace.addScaled(known, -dt * weights[1], terms);
        earlierTerms.set(terms);
      }
      stage.advance(state, t, current, known);
      current = table;
    },
    get bound() {
      return stage.bound;
    },
    get warning() {
      return stage.counter.warning;
    },
  };
}
