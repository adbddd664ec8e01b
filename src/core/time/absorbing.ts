import type { Layer } from "../equations/problem";
import { localDamping } from "../space/damping";
import type { Space } from "../space/space";
import type { TimeRule } from "./time-rule";

/**
 * A one-step rule in a local basis, with an absorbing layer split from it (Strang 1968). The layer's part is solved
 * exactly, and changes no step where σ is zero.
 */
export function absorbing(rule: TimeRule, space: Space, layer: Layer, dt: number): TimeRule {
  const damp = localDamping(space, layer, dt / 2);
  return {
    step(state, t) {
      damp(state, t);
      rule.step(state, t);
      damp(state, t + dt);
    },
    get warning() {
      return rule.warning;
    },
  };
}
