import type { Warning } from "../warning";

/** Takes steps of one fixed length. A rule may remember earlier levels, so steps come in order. */
export interface TimeRule {
  /** Advances `state` in place from the time t. */
  step(state: Float64Array, t: number): void;
  /**
   * The state `elapsed` into a step that began with `state` at t. A rule has this if its steps may be
   * too long for a polynomial through the levels to follow.
   */
  within?(state: Float64Array, t: number, elapsed: number): Float64Array;
  /** No entry of the state is larger than this after the latest step, for a rule that knows so at little cost. */
  bound?: number;
  /** A doubt about the steps taken so far. */
  readonly warning?: Warning;
}
