export interface Attempt {
  /** The number of iterations, or `Infinity` if they did not converge. */
  readonly iterations: number;
  /** A pessimistic estimate of the local error in u. It is proportional to dt^ESTIMATE_ORDER. */
  readonly error: number;
}

/** Empirical: the number of nodes of a step, which is also the order of its error estimate. */
export const ESTIMATE_ORDER = 7;
/** Derived: the widest gap between seven Lobatto or Radau points, as a fraction of the step. */
export const WIDEST_NODE_GAP = 0.24;

/** A collocation rule whose steps can be tried at any length. */
export interface AdaptiveRule {
  /** The state at the end of the last accepted step. */
  readonly state: Float64Array;
  /** The state at the end of the last attempt. */
  readonly candidate: Float64Array;

  /** A step is lengthened only while it needs no more iterations than this. */
  readonly cheapIterations: number;
  /** ‖R‖ at `state`, where R is the part of u_t that comes from N and f. */
  remainderSize(): number;
  /**
   * For a rule whose R may hold linear terms: roughly the fraction of R that is nonlinear in u. It
   * overwrites the last attempt.
   */
  nonlinearFraction?(): number;
  /**
   * Tries a step, and iterates until the estimated iteration error in u is below `allowed`. In
   * modes too short to affect the height of a wave, the error may be `shortWaveFactor` times as
   * large.
   */
  attempt(dt: number, allowed: number, shortWaveFactor: number): Attempt;
  /**
   * For a rule whose error estimate misses them: the total amplitude, in the last attempt, of the
   * linear waves whose phase would advance by more than π between two nodes of a step of length dt.
   */
  unresolvedAmplitude?(dt: number): number;
  accept(): void;
  /**
   * Restarts from the present state at a time just after a discontinuity of the forcing or a
   * boundary value.
   */
  restart(t: number): void;
  /** The state at a time within the last accepted step. */
  stateAt(t: number): Float64Array;
  /** Returns its memory for reuse. The rule cannot be used afterwards. */
  release?(): void;
}

/**
 * The convergence test, from the last two changes of the iterate. With the contraction ratio θ, the
 * remaining error is taken as min(1, 2θ) · change. Returns false if θ ≥ 2, and `undefined` if the
 * iteration should continue.
 */
export function hasConverged(
  change: number,
  lastChange: number,
  allowed: number,
): boolean | undefined {
  const ratio = lastChange === Infinity ? 1 : change / lastChange;
  return change * Math.min(1, 2 * ratio) <= allowed ? true : ratio < 2 ? undefined : false;
}
