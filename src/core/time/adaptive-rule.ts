export interface Attempt {
  /** Sweeps used, or `Infinity` if they did not converge. */
  readonly iterations: number;
  /** A cautious bound on the step's error in u. It goes like dt^ESTIMATE_ORDER. */
  readonly error: number;
}

/** Empirical: the number of nodes of a step, which is also the order of its error estimate. */
export const ESTIMATE_ORDER = 7;
/** Derived: the widest gap between seven Lobatto or Radau points, as a share of the step. */
export const NODE_GAP = 0.24;

/** A collocation rule whose steps can be tried at any length. */
export interface AdaptiveRule {
  /** The state at the end of the last accepted step. */
  readonly state: Float64Array;
  /** The state at the end of the last attempt. */
  readonly candidate: Float64Array;
  /** For a rule that may work in a moving frame: its speed. Those two states are in that frame, and `stateAt` is not. */
  readonly frameSpeed?: number;
  /** A step is lengthened only while it needs no more sweeps than this. */
  readonly cheapIterations: number;
  /** ‖R‖ at `state`, where R is the part of u_t that comes from N and f. */
  remainderSize(): number;
  /** For a rule whose R may hold linear terms: roughly the share of R that is not linear in u. It spoils the last attempt. */
  nonlinearShare?(): number;
  /**
   * Tries a step, sweeping until what is left of the iteration's error in u is below `allowed`. A part of it that
   * cannot change the height of a wave may be `drift` times as large.
   */
  attempt(dt: number, allowed: number, drift: number): Attempt;
  /**
   * For a rule whose error estimate does not see them: the amplitude, in the last attempt, of the free waves that
   * would turn by more than π between two nodes of a step of this length.
   */
  tooFastFor?(dt: number): number;
  accept(): void;
  /** Goes on from the present state at a time just after a switch of the forcing or an end value. */
  restart(t: number): void;
  /** The state at a time within the last accepted step. */
  stateAt(t: number): Float64Array;
  /** Gives up its memory, once, after which it cannot be used. */
  release?(): void;
}

/** Whether sweeps have settled, given the last two changes; `undefined` while it is too early to say. */
export function hasSettled(
  change: number,
  lastChange: number,
  allowed: number,
): boolean | undefined {
  const ratio = lastChange === Infinity ? 1 : change / lastChange;
  return change * Math.min(1, 2 * ratio) <= allowed ? true : ratio < 2 ? undefined : false;
}
