import type { UnresolvedFeature } from "../../equations/driving";
import { sides } from "../../equations/ends";
import { Breakdown } from "../../errors";
import { between, singleton } from "../../formula/bounds/interval";
import { saidPlace, saidTime } from "../../formula/coordinates";
import { largest } from "../../numerics/vectors";
import { counted, rounded } from "../../wording";
import { heightsOf } from "./assured-sizes";
import { StartAtEnd, followsEndsAtOnce, timeScaleOf } from "./start-at-end";
import { firstFourierGrid } from "./fourier-grids";
import { hasJumpingCoefficient } from "./grid-forcing";
import type { Policy } from "./policy";
import type { ProblemData } from "./problem-data";
import { ERROR_PER_TOLERANCE, VISIBLE_ERROR } from "./shortfall";
import { ROUGH_ELEMENTS, type GridRequest, type InitialGrid, type SolverGrid } from "./solver-grid";
import { firstSplineGrid } from "./spline-grids";

/** Empirical: coarsening is considered at this interval of steps. */
const COARSENING_STEPS = 6;
/** Empirical: the rounding of a grid's size can leave its spacing this much above the one asked for. */
const SPACING_SLACK = 1.1;
/** Empirical: setting up a grid takes about as much work as this many iterations. */
const SET_UP_ITERATIONS = 30;
/**
 * Empirical: the error from smoothing a coefficient's jump, over the spacing as a fraction of the domain. The splines
 * resolve the smoothed problem, so their tail does not show it.
 */
const SMOOTHING_ERROR = 0.5;

/** Chooses every grid of a run. Its one rule is to refine while the tail is above the policy's target. */
export class Refinement {
  grid: SolverGrid;
  /** The work of setting up grids. */
  work = 0;
  /**
   * A clause for the breakdown's message, once the tail on the finest grid is large enough to be
   * visible.
   */
  tooSharp?: string;
  /** A Fourier grid that was refined for the forcing is never coarsened beyond this spacing. */
  private widestForForcing = Infinity;
  private readonly mayCoarsen: boolean;
  private stepsOnGrid = 0;
  private sharpFrom?: number;

  constructor(
    private readonly data: ProblemData,
    private readonly policy: Policy,
  ) {
    let first = this.firstGrid();
    const { tolerance } = policy;
    policy.allowForGrowth(0, first.grid, first.grid.sizeOf(first.grid.rule.state));
    if (policy.tolerance < tolerance) {
      first.grid.rule.release?.();
      first = this.firstGrid();
    }
    this.grid = first.grid;
    // Constant data leave no tail, even if they do not fit an end. An unknown that starts from zero then has a layer
    // as tall as itself, which no mesh resolves at first, so the first step must be free to set the floor.
    const { ends, equation } = data.problem;
    const hasLayer = ends && equation.unknowns.length > 1 && data.dampedSpacing !== undefined;
    policy.recordSingularity(Math.max(first.tail, hasLayer ? Number.EPSILON : 0));
    this.mayCoarsen = policy.isDamping || data.problem.ends !== undefined;
    if (data.problem.ends && hasJumpingCoefficient(data.driving))
      policy.shortfall.record(
        (SMOOTHING_ERROR * this.grid.spacing) / data.problem.domain.length / ERROR_PER_TOLERANCE,
        "a coefficient has a jump",
      );
    const { unresolvedBump: bump } = data;
    if (bump)
      policy.shortfall.recordMissed(
        bump.height,
        `the start has a feature of width ${rounded(bump.width, 2)} at ${saidPlace(data.problem, bump.x, 6)}, too narrow for the finest grid`,
      );
  }

  /** After an attempt: moves to a finer grid if the tail is too large. Returns whether it moved. */
  refine(t: number, size: number, dt: number): boolean {
    const { grid, policy } = this;
    const tail = grid.tail(size) || 0;
    policy.observe(tail);
    if (!(tail > policy.tailTarget)) return false;
    const request = this.request(t, size);
    const isRough = policy.explains(tail, grid);
    const finest = isRough
      ? Math.max(request.finest, policy.roughSpacing(t, tail))
      : request.finest;
    const isSharpening = policy.isSharpening(tail, grid, (this.data.problem.end - t) / dt);
    if (!isSharpening && this.moveTo(grid.finer(t, { ...request, finest }))) return true;
    if (isRough) policy.shortfall.recordRipples(tail, policy.cause);
    else if (!policy.isDamping) this.recordUnresolved(t, tail);
    policy.floor = tail;
    return false;
  }

  /** Before a step: moves to the grid that the policy asks for, or to a much cheaper one. Returns whether it moved. */
  coarsen(t: number, size: number): boolean {
    const { grid } = this;
    const request = this.request(t, size);
    if (grid.spacing > SPACING_SLACK * request.widest) return this.moveTo(grid.finer(t, request));
    if (!this.mayCoarsen || this.stepsOnGrid < COARSENING_STEPS) return false;
    this.stepsOnGrid = 0;
    const widest = Math.min(request.widest, this.widestForForcing);
    const allowed = this.policy.smoothTarget * size;
    return this.moveTo(grid.coarser(t, { ...request, widest, allowed }));
  }

  /**
   * Refines the grid at a feature of the data that could lie between its nodes. Returns whether the
   * grid changed.
   */
  resolve({ x, source }: UnresolvedFeature, t: number, size: number): boolean {
    const { driving, problem } = this.data;
    if (this.refineAt(x, t, size)) {
      if (!problem.ends) this.widestForForcing = this.grid.spacing;
      return true;
    }
    const spacing = this.grid.spacingIn(singleton(x));
    const main = driving.unresolvedInSpace(
      between(0, problem.end),
      () => spacing,
      ({ peak }) => VISIBLE_ERROR * peak.size,
    );
    const feature = `a feature near ${saidPlace(problem, main?.x ?? x, 5)} that is narrower than the spacing of the finest grid, ${rounded(spacing, 2)}`;
    if (main)
      throw new Breakdown(
        `The ${main.source.name} has ${feature}. Try a shorter domain or a wider feature.`,
      );
    this.policy.shortfall.recordMissed(VISIBLE_ERROR, `the ${source.name} has ${feature}`);
    return false;
  }

  recordStep(): void {
    this.stepsOnGrid++;
  }

  /**
   * Restarts just after a discontinuity in time. A jump of a boundary value is treated like initial
   * data that are incompatible with their boundary condition.
   */
  restart(before: number, after: number, size: number): void {
    const { problem, dampedSpacing } = this.data;
    const { domain } = problem;
    const spacing = dampedSpacing ?? domain.length / ROUGH_ELEMENTS;
    const least =
      dampedSpacing === undefined ? VISIBLE_ERROR : ERROR_PER_TOLERANCE * this.policy.smoothTarget;
    for (const side of problem.ends && !followsEndsAtOnce(problem.equation) ? sides : []) {
      const start = new StartAtEnd(problem, side);
      const { x } = start;
      const duration = timeScaleOf(problem, spacing);
      const heights = heightsOf(problem, size);
      const jumps = (this.grid.space.ends?.[side] ?? []).map(
        (own) =>
          (own.value(after) - own.value(before)) / start.unitOf(own, spacing, duration, heights),
      );
      const jump = Math.min(1, largest(jumps));
      if (!(jump > least)) continue;
      while (this.grid.spacingIn(singleton(x)) > spacing && this.refineAt(x, before, size));
      this.policy.recordSingularity(jump / ERROR_PER_TOLERANCE);
    }
    this.grid.rule.restart(after);
  }

  private firstGrid(): InitialGrid {
    const { data, policy } = this;
    const { problem, undamped } = data;
    const target = policy.smoothTarget;
    const isRough = (undamped?.size ?? 0) > target;
    const request = {
      ...policy.spacingAt(0),
      target,
      isRough,
      resolvesSmallModes: policy.requested.isReference,
    };
    const first = problem.ends
      ? firstSplineGrid(data, request)
      : firstFourierGrid(data, request, () => policy.toleranceOver(0, 1));
    this.work += first.grid.work(SET_UP_ITERATIONS);
    return first;
  }

  /** Records a tail that rough data do not explain, and for which no finer grid is available. */
  private recordUnresolved(t: number, tail: number): void {
    const intervals = `${counted(Math.round(this.data.problem.domain.length / this.grid.spacing))} intervals`;
    if (tail > VISIBLE_ERROR) {
      this.tooSharp = `has become too sharp for the finest grid (${intervals})`;
      return;
    }
    this.sharpFrom ??= t;
    this.policy.shortfall.record(
      tail,
      `from ${saidTime(this.data.problem, this.sharpFrom)} the solution is too sharp for any grid that it can afford`,
      `From ${saidTime(this.data.problem, t)} the solution is too sharp to meet the tolerance on any grid that it can afford (${intervals}). Try a shorter domain or an earlier end time.`,
    );
  }

  private refineAt(focus: number, t: number, size: number): boolean {
    return this.moveTo(this.grid.finer(t, { ...this.request(t, size), focus }));
  }

  private request(t: number, size: number): GridRequest {
    const { widest, finest } = this.policy.spacingAt(t);
    return { widest, finest, allowed: this.policy.tailTarget * size };
  }

  private moveTo(grid: SolverGrid | undefined): boolean {
    if (!grid) return false;
    this.grid = grid;
    this.work += grid.work(SET_UP_ITERATIONS);
    this.stepsOnGrid = 0;
    return true;
  }
}
