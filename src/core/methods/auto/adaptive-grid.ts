import type { Unseen } from "../../equations/driving";
import { sides } from "../../equations/ends";
import { highestOrder, massOrder } from "../../equations/normal-form";
import { isScalar } from "../../equations/problem";
import { Breakdown } from "../../errors";
import { between, only } from "../../formula/bounds/interval";
import { limits } from "../../limits";
import { largest } from "../../numerics/vectors";
import type { Warning } from "../../warning";
import { counted, rounded } from "../../wording";
import { firstSplineGrid } from "./spline-grids";
import { ROUGH_ELEMENTS } from "./bounded-start";
import type { Guide } from "./guide";
import type { GridRequest, SolverGrid, InitialGrid, SpacingBounds } from "./solver-grid";
import { firstFourierGrid } from "./fourier-grids";
import type { Data } from "./problem-data";
import type { Shortfall } from "./shortfall";
import { SPARING_BELOW } from "./step-control";

/** The share of the tolerance that the grid's error gets. */
const TAIL_SHARE = 0.3;
const ROUND_OFF = 1e-13;
/** A tail above this share of |u| shows in the picture. */
const VISIBLE_TAIL = 1e-3;
/**
 * A solution that has sharpened this many times, to a grid of so many intervals, with so many microseconds of work
 * left, gets no finer grid until its tail is about to show.
 */
const SHARPENING = { times: 4, intervals: 1500, workLeft: 3e6, tail: VISIBLE_TAIL / 3 };
/** A front from a jump that leaves so much work after so many steps may cost up to this many times the tolerance. */
const THIN_FRONT = { workLeft: 8e6, steps: 60, easing: 100 };
/** A coarser grid is looked for once in so many steps. */
const COARSENING_STEPS = 6;
/** A tail within so many spacings of a break in a coefficient comes from it. It may ask for this many intervals. */
const AT_BREAK = { spacings: 6, intervals: 512 };
const FINE_FEATURE = "the start has a corner, a jump or a very fine feature";

/** Keeps the grid of an adaptive run as fine as the solution and the data need, and as the limits allow. */
export class AdaptiveGrid {
  current: SolverGrid;
  /** The relative tail that the grid cannot get rid of. No step tries to be more exact than that. */
  roughness: number;
  /** Whether damping is wiping that tail out, so that it will leave no trace. */
  isDamping: boolean;
  warning?: Warning;
  /** The size, relative to u, of anything in the data that is too narrow for the finest grid. */
  missedShare: number;
  /** The work of setting up grids. */
  work: number;
  /** The tolerance in force, which is eased for a front that would take too long. */
  tolerance: number;
  private widestUsed: number;
  /** A grid that the forcing asked for is kept. */
  private widestForForcing = Infinity;
  private mayCoarsen: boolean;
  private stepsOnGrid = 0;
  /** How many steps in a row have left too much work to do. */
  private costlySteps = 0;
  /** Whether no step has been taken since the start, or since an end value jumped. */
  private isFresh = true;
  private sharpFrom?: number;

  constructor(
    private readonly data: Data,
    private readonly wanted: number,
    private readonly guide: Guide | undefined,
    private readonly shortfall: Shortfall,
  ) {
    const { problem, dampedSpacing, lastingFlaw, lostBump } = data;
    this.tolerance = wanted;
    const isRough = (lastingFlaw?.size ?? 0) > this.target;
    const isSparing = !isRough && wanted < SPARING_BELOW;
    const startWithin = (bounds: SpacingBounds): InitialGrid => {
      const request = { ...bounds, target: this.target, isRough, isSparing };
      return isScalar(problem) && problem.ends
        ? firstSplineGrid({ ...data, problem }, request)
        : firstFourierGrid(data, request);
    };
    let initial = startWithin(this.boundsAt(0, 0));
    if (guide && isRough && initial.roughness > data.rippleSize)
      initial = startWithin(this.boundsAt(0, Infinity));
    this.current = initial.grid;
    this.roughness = initial.roughness;
    this.work = initial.work + this.current.costs.setUp;
    this.widestUsed = this.current.spacing;
    this.isDamping = dampedSpacing !== undefined && this.roughness > 0;
    this.mayCoarsen = this.isDamping || problem.ends !== undefined;
    // A guide limits the cost, so the run need not settle for the tail that it starts with, unless that is plain to see.
    if (guide && !this.isDamping && this.roughness < VISIBLE_TAIL / 3) this.roughness = 0;
    if (!this.isDamping) this.admit(this.roughness, data.flaw?.cause ?? FINE_FEATURE);
    this.missedShare = lostBump?.height ?? 0;
    if (lostBump)
      this.admit(
        lostBump.height,
        `the start has a feature of width ${rounded(lostBump.width, 2)} at x = ${rounded(lostBump.x, 6)}, too narrow for the finest grid`,
      );
  }

  private get target(): number {
    return TAIL_SHARE * this.tolerance;
  }

  /** What is left of the roughness after a step. Ripples that die out within a long step excuse no error at its end. */
  roughnessAfter(dt: number): number {
    if (!this.isDamping) return this.roughness;
    // The longest ripples of the tail are damped the slowest.
    const k = (0.7 * Math.PI) / this.current.spacing;
    return this.roughness * Math.exp(0.5 * dt * Math.min(0, this.data.rates.growth(k)));
  }

  /** Before a step: moves to the grid that the guide asks for, or to a much cheaper one. Returns whether it moved. */
  settle(t: number, size: number): boolean {
    const { current } = this;
    const request = this.request(t, size, 0);
    if (current.spacing > 1.1 * request.widest) return this.moveTo(current.finer(t, request));
    if (!this.mayCoarsen || this.stepsOnGrid < COARSENING_STEPS) return false;
    this.stepsOnGrid = 0;
    const widest = Math.min(request.widest, this.widestForForcing);
    return this.moveTo(current.coarser(t, { ...request, widest, allowed: this.target * size }));
  }

  /** Moves to a grid that is finer where the forcing has a part that this one could miss. Returns whether it moved. */
  resolve({ x, source }: Unseen, t: number, size: number): boolean {
    const request = { ...this.request(t, size, Infinity), focus: x };
    if (this.moveTo(this.current.finer(t, request))) {
      if (!this.data.problem.ends) this.widestForForcing = this.current.spacing;
      return true;
    }
    const spacing = this.current.spacingIn(only(x));
    const { driving, problem } = this.data;
    const main = driving.unseenInSpace(
      between(0, problem.end),
      () => spacing,
      ({ peak }) => VISIBLE_TAIL * peak.size,
    );
    const feature = `a feature near x = ${rounded(main?.x ?? x, 5)} that is narrower than the spacing of the finest grid, ${rounded(spacing, 2)}`;
    if (main)
      throw new Breakdown(
        `The ${main.source.name} has ${feature}. Try a shorter domain or a wider feature.`,
      );
    this.admit(VISIBLE_TAIL, `the ${source.name} has ${feature}`);
    this.missedShare = Math.max(this.missedShare, VISIBLE_TAIL);
    return false;
  }

  /** After an attempt: moves to a finer grid if the step outgrew this one. The step must then be tried again. */
  refine(t: number, size: number, workLeft: number): boolean {
    const { current, data } = this;
    const tail = current.tail(size) || 0;
    // A flaw's tail is best measured just after it has acted. Later it may only fade.
    if (this.isFresh && this.roughness > 0) this.roughness = Math.max(this.roughness, tail);
    this.roughness = Math.min(this.roughness, 10 * tail);
    if (!(tail > Math.max(current.leeway * this.target, 3 * this.roughness, ROUND_OFF)))
      return false;
    const intervals = data.problem.domain.length / current.spacing;
    const isSharpening =
      current.spacing * SHARPENING.times < this.widestUsed &&
      intervals > SHARPENING.intervals &&
      workLeft > SHARPENING.workLeft &&
      tail < SHARPENING.tail;
    const request = this.isTailAtBreak()
      ? this.requestAtBreak(t, size)
      : this.request(t, size, tail);
    if (!isSharpening && this.moveTo(current.finer(t, request))) return true;
    if (request.finest > this.boundsAt(t, Infinity).finest) {
      this.shortfall.record(tail, data.flaw?.cause ?? FINE_FEATURE);
      return false;
    }
    const grid = `${counted(Math.round(intervals))} intervals`;
    if (tail > VISIBLE_TAIL && !this.isDamping) {
      throw new Breakdown(
        `The solution has become too sharp for the finest grid (${grid}): it is breaking or blowing up. ` +
          "Try a smaller start, more dispersion or damping, or an earlier end time.",
      );
    }
    this.roughness = tail;
    if (this.isDamping) return false;
    this.sharpFrom ??= t;
    const cause = `from t = ${rounded(this.sharpFrom)} the solution is too sharp for any grid that it can afford`;
    this.shortfall.record(tail, cause);
    this.warning ??= {
      code: "under-resolved",
      message: `From t = ${rounded(t)} the solution is too sharp to meet the tolerance on any grid that it can afford (${grid}). Try a shorter domain or an earlier end time.`,
    };
    return false;
  }

  /** `workLeft` is the work of the rest of the run at the rate of this step. */
  took(dt: number, isLast: boolean, workLeft: number): void {
    const { flaw, dampedSpacing } = this.data;
    this.costlySteps = workLeft > THIN_FRONT.workLeft ? this.costlySteps + 1 : 0;
    const isThinFront =
      flaw &&
      flaw.size > VISIBLE_TAIL &&
      dampedSpacing !== undefined &&
      this.costlySteps > THIN_FRONT.steps;
    if (
      isThinFront &&
      2 * this.tolerance < THIN_FRONT.easing * this.wanted &&
      this.tolerance < VISIBLE_TAIL / 10
    ) {
      this.tolerance *= 10;
      this.costlySteps = THIN_FRONT.steps / 2;
      this.shortfall.record(
        this.tolerance / 10,
        `${flaw.cause}, which damping leaves as a very thin front`,
      );
    }
    this.stepsOnGrid++;
    this.isFresh = false;
    if (!this.isDamping) return;
    this.roughness = this.roughnessAfter(dt);
    if (this.roughness < this.target / 3) [this.isDamping, this.roughness] = [false, 0];
    else if (isLast) this.admit(this.roughness, this.data.flaw?.cause ?? FINE_FEATURE);
  }

  /** Goes on from just after a switch. An end value that jumps there is like a start that does not fit its end. */
  restart(before: number, after: number, size: number): void {
    const { problem, dampedSpacing, flaw } = this.data;
    const { form, domain } = problem;
    for (const [i, side] of sides.entries()) {
      const spacing = dampedSpacing ?? domain.length / ROUGH_ELEMENTS;
      const jumps = (this.current.space.ends?.[side] ?? []).map(
        ({ order, value }) => (value(after) - value(before)) * spacing ** order,
      );
      const jump = Math.min(1, largest(jumps) / size);
      if (!(jump > 10 * this.target) || !form || highestOrder(form) === massOrder(form)) continue;
      if (dampedSpacing === undefined && jump < VISIBLE_TAIL) continue;
      const focus = domain.left + i * domain.length;
      while (
        this.current.spacingIn(only(focus)) > spacing &&
        this.moveTo(this.current.finer(before, { ...this.request(before, size, Infinity), focus }))
      );
      this.roughness = Math.max(this.roughness, jump / 10);
      this.isFresh = true;
      this.isDamping = dampedSpacing !== undefined;
      if (!this.isDamping) this.admit(jump / 10, flaw?.cause ?? FINE_FEATURE);
    }
    this.current.rule.restart(after);
  }

  /** Reports an error that the data force on any grid. */
  private admit(share: number, cause: string): void {
    this.shortfall.record(share, cause);
    if (share > VISIBLE_TAIL)
      this.warning ??= {
        code: "under-resolved",
        message: `${cause[0].toUpperCase()}${cause.slice(1)}. No grid can hold the ripples from that. Try smoother data, such as tanh in place of step.`,
      };
  }

  private moveTo(grid: SolverGrid | undefined): boolean {
    if (!grid) return false;
    this.current = grid;
    this.work += grid.costs.setUp;
    this.widestUsed = Math.max(this.widestUsed, grid.spacing);
    this.stepsOnGrid = 0;
    return true;
  }

  private request(t: number, size: number, tail: number): GridRequest {
    const allowed = Math.max(this.target, 3 * this.roughness, ROUND_OFF) * size;
    const { finest, widest } = this.boundsAt(t, tail);
    return { finest, widest, allowed };
  }

  private isTailAtBreak(): boolean {
    const { current, data } = this;
    const x = data.breaks.length > 0 ? current.tailPlace?.() : undefined;
    return (
      x !== undefined &&
      data.breaks.some((place) => Math.abs(x - place) < AT_BREAK.spacings * current.spacing)
    );
  }

  /** No grid gets rid of the tail from a break in a coefficient, however large it is, so it is followed only so far. */
  private requestAtBreak(t: number, size: number): GridRequest {
    const request = this.request(t, size, 0);
    const unguided = this.data.problem.domain.length / AT_BREAK.intervals;
    return this.guide ? request : { ...request, finest: Math.max(request.finest, unguided) };
  }

  /** The guide's limit on refining holds only while the tail is one that a flaw explains. */
  private boundsAt(t: number, tail: number): SpacingBounds {
    const { finest = 0, widest = Infinity } = this.guide?.boundsAt(t) ?? {};
    const limit = Math.min(widest, this.data.problem.domain.length / limits.adaptiveIntervals);
    return { widest, finest: tail < this.data.rippleSize ? Math.max(limit, finest) : limit };
  }
}
