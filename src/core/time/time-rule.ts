import { saidTime, type Coordinates } from "../formula/coordinates";
import type { Warning } from "../warning";

/** If it has a time, its message is a clause that follows "At t = …". */
export interface StepWarning extends Warning {
  readonly t?: number;
}

export function warningOf({ warning }: TimeRule, coordinates: Coordinates): Warning | undefined {
  if (warning?.t === undefined) return warning;
  const { code, t, message } = warning;
  return { code, message: `At ${saidTime(coordinates, t)} ${message}` };
}

/** Takes steps of one fixed length. A rule may remember earlier levels, so steps come in order. */
export interface TimeRule {
  /** Advances `state` in place from the time t. */
  step(state: Float64Array, t: number): void;
  /**
   * The state at t + `elapsed`, within a step that began with `state` at t. A rule has this if its
   * steps may be too long for polynomial interpolation between time levels.
   */
  within?(state: Float64Array, t: number, elapsed: number): Float64Array;
  /** A bound on the state's entries after the latest step, if the rule has one at little cost. */
  bound?: number;
  /** A warning about the steps taken so far. */
  readonly warning?: StepWarning;
}
