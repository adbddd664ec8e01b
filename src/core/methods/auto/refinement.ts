import type { Space } from "../../space/space";
import type { AdaptiveRule } from "../../time/adaptive-rule";

/** A space with a time rule at work in it. */
export interface Level {
  readonly space: Space;
  readonly rule: AdaptiveRule;
  /** The largest |u| of a state. */
  sizeOf(state: Float64Array): number;
  /** How fast N and f change u, per unit of time and relative to u. */
  pace(): number;
  /** The error that the grid leaves in the rule's candidate, relative to `size`. */
  tail(size: number): number;
  /** The same state on a finer grid, unless this is the finest. */
  finer(t: number): Level | undefined;
}

/** The first level of a run, and what is known of its start. */
export interface Outset {
  readonly level: Level;
  /** The relative tail, where it is above the target and refining would not mend it. */
  readonly roughness: number;
  /** Roughly all that a corner or a jump in the start adds to u; zero for smooth data. */
  readonly slowPart: number;
  /** The size that u is bound to reach, where it starts from less. */
  readonly leastSize: number;
}
