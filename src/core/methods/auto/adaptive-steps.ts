import type { Solution, Space } from "../../space/space";
import { ESTIMATE_ORDER } from "../../time/adaptive-rule";
import type { Warning } from "../../warning";
import type { Evolution } from "../method";
import { AdaptiveGrid } from "./adaptive-grid";
import { DataWatch, type Stride } from "../data-watch";
import type { Guide } from "./guide";
import type { Data } from "./problem-data";
import { ProgressWatch } from "./progress-watch";
import { PROMISED, Shortfall } from "./shortfall";
import {
  CRAWL,
  CUT,
  EXTRA_SWEEPS,
  FIRST_STEP,
  FRAME_CHANGE,
  FROM_REST,
  GROWTH,
  LEAST_STEP_SHARE,
  MOST_PACE,
  NODE_GAP,
  NOISE_GAIN,
  PATIENCE,
  RIPPLE_CAUTION,
  RIPPLES,
  SAFETY,
  SPARING_BELOW,
  STEP_SHARE,
  SWEEPS,
  WORTHWHILE,
} from "./step-control";
import type { StepHistory } from "./step-history";

export interface Aim {
  readonly tolerance: number;
  readonly longestStep?: number;
  readonly guide?: Guide;
}

/** What an attempt at a step showed. */
interface Trial {
  readonly sweeps: number;
  /** The largest |u| at its end. */
  readonly size: number;
  readonly isGood: boolean;
  /** Its error as a share of u, if that is above the tolerance. */
  readonly forgiven: number;
  /** How many times looser the sweeps of the next step may be. */
  readonly sweepEasing: number;
  /** How many times longer the step should be. */
  readonly factor: number;
  /** The work of the rest of the run at this rate. */
  readonly workLeft: number;
}

/** Makes the grid and the step both follow the solution, so that the final error meets the tolerance. */
export class AdaptiveSteps implements Evolution {
  t = 0;
  steps = 0;
  dt: number;
  readonly history: StepHistory = { times: [], spacings: [] };
  private readonly grid: AdaptiveGrid;
  private readonly shortfall: Shortfall;
  private readonly watch: DataWatch;
  private readonly progress: ProgressWatch;
  /** The largest |u| now, to which the tolerance is relative. */
  private size: number;
  /** The size that u is known to reach. */
  private leastSize: number;
  /** Steps to take before trying a longer one. */
  private patience = 0;
  private stepWork = 0;
  private lastTried = 0;
  /** How many times looser the sweeps may be, as the last step showed. */
  private sweepEasing = 1;

  constructor(
    private readonly data: Data,
    private readonly aim: Aim,
  ) {
    const { problem, driving } = data;
    this.leastSize = data.leastSize;
    this.shortfall = new Shortfall(aim.tolerance);
    this.grid = new AdaptiveGrid(data, aim.tolerance, aim.guide, this.shortfall);
    this.watch = new DataWatch(driving, problem.end, NODE_GAP);
    this.progress = new ProgressWatch(problem, driving, this.grid.isDamping);
    this.size = this.sizeOf(this.grid.current.rule.state);
    this.dt = Math.min(
      aim.longestStep ?? Infinity,
      problem.end / FIRST_STEP.inRun,
      FIRST_STEP.change / this.pace(),
    );
  }

  get space(): Space {
    return this.grid.current.space;
  }

  get spacing(): number {
    return this.grid.current.spacing;
  }

  get roughness(): number {
    return this.grid.roughness;
  }

  get missedShare(): number {
    return this.grid.missedShare;
  }

  get work(): number {
    return this.stepWork + this.grid.work + (this.aim.guide?.work ?? 0);
  }

  get accuracy(): number {
    return this.shortfall.accuracy;
  }

  get shortfallCause(): string | undefined {
    return this.shortfall.cause;
  }

  get notes(): string[] {
    const { note } = this.shortfall;
    return [...(this.space.notes ?? []), ...(note ? [note] : [])];
  }

  get warnings(): Warning[] {
    return [this.grid.warning, this.shortfall.warning].filter((warning) => warning !== undefined);
  }

  advance(): void {
    const { grid, aim, t } = this;
    if (aim.guide?.catchUp(t)) return;
    this.progress.require(t, this.dt, grid.current.rule.candidate, this.size);
    if (this.passSwitch() || grid.settle(t, this.size)) return;

    const bounds = aim.guide?.boundsAt(t);
    const wanted = Math.min(this.dt, bounds?.longest ?? Infinity);
    const allowed = aim.tolerance * this.size;
    const stride = this.watch.strideFrom(t, wanted, grid.current.spacing, allowed);
    const unseen = this.watch.unseenOnGrid(t, stride.dt, grid.current.spacingIn, allowed);
    if (unseen && grid.resolve(unseen, t, this.size)) return;

    const trial = this.attempt(stride, bounds?.shortest);
    if (!trial.isGood) {
      this.dt = stride.dt * (trial.factor > CUT.trusted ? trial.factor : CUT.blind);
      this.patience = PATIENCE;
    } else if (!grid.refine(t, Math.max(this.size, trial.size), trial.workLeft)) {
      this.accept(stride, trial);
    }
  }

  solutionAt(t: number): Solution {
    return { space: this.space, state: this.grid.current.rule.stateAt(t) };
  }

  release(): void {
    this.grid.current.rule.release?.();
  }

  /** Goes on from just after a switch of the data, if one lies here. */
  private passSwitch(): boolean {
    const passed = this.watch.passSwitch(this.t);
    if (!passed) return false;
    this.grid.restart(passed.low, passed.high, this.size);
    this.t = passed.high;
    this.size = this.sizeOf(this.grid.current.rule.state);
    return true;
  }

  /** A step of the shortest length allowed is good enough, whatever ripples it cannot follow. */
  private attempt({ dt, noise }: Stride, guideShortest?: number): Trial {
    const { grid, size } = this;
    const { rule, costs } = grid.current;
    const { end } = this.data.problem;
    const pace = this.pace();
    const tolerance = Math.max(grid.tolerance, grid.roughnessAfter(dt));
    // The sweeps err the same way at every step, and an error in a wave's height puts it ever further out of place,
    // so their allowance is spread over the run and over the widths that waves travel. They need not be far more
    // exact than ripples have already left the run.
    const sweepTolerance = Math.max(tolerance, this.accuracy / SWEEPS.margin);
    const sweepShare =
      (SWEEPS.share * this.sweepEasing * sweepTolerance * dt) /
      end /
      (1 + (pace * end) / SWEEPS.widths);
    const reach = Math.max(size, dt * rule.nonlinearSize());
    const { sweeps, error } = rule.attempt(dt, reach * Math.max(sweepShare, SWEEPS.roundOff));
    const work =
      costs.attempt + Math.min(sweeps, rule.cheapSweeps + EXTRA_SWEEPS.failed) * costs.sweep;
    this.stepWork += work + (dt === this.lastTried ? 0 : costs.newLength);
    this.lastTried = dt;

    const newSize = sweeps < Infinity ? this.sizeOf(rule.candidate) : size;
    const share = error === 0 ? 0 : error / Math.max(size, newSize);
    // From rest, every step errs by a like share of the little that there is. A fair attempt shows what u is about to be.
    if (share < FROM_REST.share && newSize > FROM_REST.growth * size)
      this.size = this.leastSize = newSize / 2;
    const fromNoise = noise?.size ? (NOISE_GAIN * noise.size) / size : 0;
    const isSparing = tolerance < SPARING_BELOW;
    const stepShare = Math.max(isSparing ? LEAST_STEP_SHARE : 0, STEP_SHARE * Math.sqrt(dt / end));
    const excess = share / Math.max(fromNoise, stepShare * tolerance);
    // Error is allowed in the fast ripples from a corner, so that the step does not collapse.
    const mayForgive = share < this.data.rippleSize;
    const shortest = mayForgive
      ? (guideShortest ?? Math.min(end / CRAWL.steps, CRAWL.change / pace))
      : 0;
    const ripples =
      isSparing && rule.frameSpeed && RIPPLES.steps * dt < end
        ? share / (RIPPLES.smooth * (pace * dt) ** ESTIMATE_ORDER)
        : 1;
    return {
      sweeps,
      size: newSize,
      isGood: excess <= 1 || dt <= WORTHWHILE.longer * shortest,
      sweepEasing: ripples > 1 ? Math.min(RIPPLES.most, ripples) : 1,
      forgiven: excess > 1 ? share : 0,
      factor: Math.max(SAFETY * excess ** (-1 / (ESTIMATE_ORDER - 0.5)), shortest / dt),
      workLeft: (work * (end - this.t)) / this.dt,
    };
  }

  private accept(
    { dt, landsOn, noise }: Stride,
    { sweeps, size, forgiven, sweepEasing, factor, workLeft }: Trial,
  ): void {
    const { grid, data } = this;
    const { rule, spacing } = grid.current;
    rule.accept();
    if (data.flaw) this.shortfall.record(forgiven / RIPPLE_CAUTION, data.flaw.cause);
    if (noise?.size) this.shortfall.record(noise.size / size / PROMISED, noise.cause);
    this.size = size;
    this.sweepEasing = sweepEasing;
    this.t = landsOn ?? this.t + dt;
    this.steps++;
    this.history.times.push(this.t);
    this.history.spacings.push(spacing);
    this.progress.took(dt);
    grid.took(dt, this.t === data.problem.end, workLeft);
    if (sweeps > rule.cheapSweeps + EXTRA_SWEEPS.costly || factor < WORTHWHILE.shorter) {
      this.dt = SAFETY * dt;
      this.patience = PATIENCE;
    } else if (--this.patience < 0 && sweeps <= rule.cheapSweeps && factor > WORTHWHILE.longer) {
      const growth = sweeps < rule.cheapSweeps ? GROWTH.easy : GROWTH.strained;
      const inFrame = rule.frameSpeed ? Math.max(dt, FRAME_CHANGE / this.pace()) : Infinity;
      const longer = Math.min(dt * Math.min(factor, growth), inFrame);
      const next = landsOn ? Math.max(this.dt, longer) : longer;
      this.dt = Math.min(this.aim.longestStep ?? Infinity, next);
    } else if (!landsOn) this.dt = dt;
  }

  /** A state near zero that is being forced has no pace of its own, so the pace is capped. */
  private pace(): number {
    const pace = this.grid.current.pace();
    return Number.isFinite(pace) ? Math.min(pace, MOST_PACE / this.data.problem.end) : 0;
  }

  private sizeOf(state: Float64Array): number {
    return Math.max(this.leastSize, this.grid.current.sizeOf(state));
  }
}
