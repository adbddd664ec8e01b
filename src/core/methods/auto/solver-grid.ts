import type { Interval } from "../../formula/bounds/interval";
import type { Space } from "../../space/space";
import type { AdaptiveRule } from "../../time/adaptive-rule";

/** The limits on a grid's finest spacing. */
export interface SpacingBounds {
  readonly finest: number;
  readonly widest: number;
}

/** What a new grid is to do. */
export interface GridRequest extends SpacingBounds {
  /** The error that it may leave in u. */
  readonly allowed: number;
  /** A place that needs a finer spacing than it has, whatever u is there. */
  readonly focus?: number;
}

/** One of the grids that a run passes through: a space, with a time rule at work in it. */
export interface SolverGrid {
  readonly space: Space;
  readonly rule: AdaptiveRule;
  /** The finest spacing of the grid. */
  readonly spacing: number;
  /** The widest spacing within a stretch. */
  spacingIn(x: Interval): number;
  /** The work of an attempt with so many sweeps, where one sweep at one point of a Fourier grid counts 1. It limits only checks and surveys. */
  work(iterations: number): number;
  /** The largest |u| of a state. */
  sizeOf(state: Float64Array): number;
  /** ‖R‖/‖u‖ now, where R is the part of u_t that comes from the nonlinear terms, varying coefficients and forcing. */
  rate(): number;
  /** The amplitude of u now in a band of wavenumbers, or a bound on it. */
  amplitudeIn(wavenumbers: Interval): number;
  /** The truncation error of the rule's candidate, relative to `size`. */
  tail(size: number): number;
  /** For a grid that has a spectrum: whether the candidate's decays only as a low power of k. */
  decaysSlowly?(): boolean;
  /** The present state on a grid that suits the candidate better, unless none is allowed. This one is then spent. */
  finer(t: number, request: GridRequest): SolverGrid | undefined;
  /** The present state on a much cheaper grid, if there is one that will do. This one is then spent. */
  coarser(t: number, request: GridRequest): SolverGrid | undefined;
}

/** What the first grid of a run is to do. */
export interface StartRequest extends SpacingBounds {
  /** The tail that it may leave, relative to the largest |u|. */
  readonly target: number;
  /** Whether the data have a singularity that lasts, and that is larger than the target. */
  readonly isRough: boolean;
  /** Whether it must also hold modes far below the target, in case they grow. */
  readonly holdsSeeds?: boolean;
}

/** The first grid of a run. */
export interface InitialGrid {
  readonly grid: SolverGrid;
  /** The relative tail, where it is above the target and refining would not mend it, and otherwise 0. */
  readonly tail: number;
}
