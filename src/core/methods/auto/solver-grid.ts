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

/** The work that a grid takes, in microseconds on a typical processor core. It is counted, not timed, so that runs repeat. */
export interface Costs {
  readonly setUp: number;
  readonly sweep: number;
  /** For each attempt at a step, and for each new length of step. */
  readonly attempt: number;
  readonly newLength: number;
}

/** One of the grids that a run passes through: a space, with a time rule at work in it. */
export interface SolverGrid {
  readonly space: Space;
  readonly rule: AdaptiveRule;
  readonly costs: Costs;
  /** The finest spacing of the grid. */
  readonly spacing: number;
  /** The widest spacing within a stretch. */
  spacingIn(x: Interval): number;
  /** The largest |u| of a state. */
  sizeOf(state: Float64Array): number;
  /** How fast N and f change u, per unit of time and relative to u. */
  pace(): number;
  /** The error that the grid leaves in the rule's candidate, relative to `size`. */
  tail(size: number): number;
  /** The grid is kept until that is so many times its target. */
  readonly leeway: number;
  /** For a grid that is even: the place at which that error is largest. */
  tailPlace?(): number;
  /** The present state on a grid that suits the candidate better, unless none is allowed. This one is then spent. */
  finer(t: number, request: GridRequest): SolverGrid | undefined;
  /** The present state on a much cheaper grid, if there is one that will do. This one is then spent. */
  coarser(t: number, request: GridRequest): SolverGrid | undefined;
}

/** What the first grid of a run is to do. */
export interface StartRequest extends SpacingBounds {
  /** The error that it may leave, relative to the largest |u|. */
  readonly target: number;
  /** Whether the data have a corner or a jump that lasts. */
  readonly isRough: boolean;
  /** Whether the data are smooth and the tolerance is tight, so that the grid needs less of a margin. */
  readonly isSparing: boolean;
}

/** The first grid of a run. */
export interface InitialGrid {
  readonly grid: SolverGrid;
  /** The relative tail, where it is above the target and refining would not mend it. */
  readonly roughness: number;
  /** The work of finding it. */
  readonly work: number;
}
