import type { Interval } from "../../formula/bounds/interval";
import type { SpaceReader } from "../../space/space";
import type { AdaptiveRule } from "../../time/adaptive-rule";

/** Empirical: the finest mesh worth trying for initial data with an undamped corner or jump. */
export const ROUGH_ELEMENTS = 400;

/** The limits on a grid's finest spacing. */
export interface SpacingBounds {
  readonly finest: number;
  readonly widest: number;
}

/** What a new grid is to do. */
export interface GridRequest extends SpacingBounds {
  /** The error that it may leave in u. */
  readonly allowed: number;
  /** A point at which the grid must be refined, whatever the error there. */
  readonly focus?: number;
}

/**
 * One of the grids that a run passes through: a space, and a time rule that holds the current state
 * in it.
 */
export interface SolverGrid {
  readonly space: SpaceReader;
  readonly rule: AdaptiveRule;
  /** The finest spacing of the grid. */
  readonly spacing: number;
  /** The widest spacing within an interval. */
  spacingIn(x: Interval): number;
  /**
   * The work of an attempt with this many iterations, in units of one iteration at one point of a
   * Fourier grid. It limits only error checks and pilot runs.
   */
  work(iterations: number): number;
  /** The largest |u| of a state. */
  sizeOf(state: Float64Array): number;
  /** ‖R‖/‖u‖ now, where R is the part of u_t that comes from the nonlinear terms, varying coefficients and forcing. */
  rate(): number;
  /** The amplitude of u now in a band of wavenumbers, or a bound on it. */
  amplitudeIn(wavenumbers: Interval): number;
  /** The truncation error of the rule's candidate, relative to `size`. */
  tail(size: number): number;
  /** For a Fourier grid: whether the candidate's spectrum decays only as a low power of k. */
  decaysSlowly?(): boolean;
  /**
   * The current state on a finer grid, if the request allows one. This grid must then not be used
   * again.
   */
  finer(t: number, request: GridRequest): SolverGrid | undefined;
  /**
   * The current state on a much cheaper grid, if one is accurate enough. This grid must then not be
   * used again.
   */
  coarser(t: number, request: GridRequest): SolverGrid | undefined;
}

/** What the first grid of a run is to do. */
export interface StartRequest extends SpacingBounds {
  /** The tail that it may leave, relative to the largest |u|. */
  readonly target: number;
  /** Whether the data have an undamped singularity that is larger than the target. */
  readonly isRough: boolean;
  /** Whether it must also resolve modes far below the target, in case they grow. */
  readonly resolvesSmallModes?: boolean;
}

/** The first grid of a run. */
export interface InitialGrid {
  readonly grid: SolverGrid;
  /** The relative tail, if it is above the target and refining would not help, and otherwise 0. */
  readonly tail: number;
}
