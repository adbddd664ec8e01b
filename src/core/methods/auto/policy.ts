import { limits } from "../../limits";
import { TAIL_BAND } from "../../space/fourier/spectrum";
import type { PlannedStep } from "../data-step-limiter";
import type { Data } from "./problem-data";
import { PROMISED, Shortfall, VISIBLE } from "./shortfall";
import type { SolverGrid, SpacingBounds } from "./solver-grid";
import { ROUGH_TAIL, ROUND_OFF_TAIL } from "./start-grid";
import { ripplesOf } from "./start-singularities";
import { stepAt, type StepHistory } from "./step-history";

/** What a run is asked for. */
export interface Aim {
  readonly tolerance: number;
  readonly longestStep?: number;
  /** For the reference of a check. */
  readonly finerThan?: FinerThan;
  readonly isReference?: boolean;
}

/** At every time, the grid and the step are `least` times finer than another run's, and with rough data at `most` so. */
export interface FinerThan {
  readonly history: StepHistory;
  readonly least: number;
  readonly most: number;
}

/** Empirical: the share of the tolerance that the tail may have. */
const TAIL_SHARE = 0.3;
/** Empirical: a tail from rough data fluctuates, so it counts as grown at `rise` times the floor, and as faded at 1/`fall`. */
const FLOOR = { rise: 3, fall: 10 };
/** Empirical: growing modes amplify errors until they hold this share of u. */
const SATURATED = 0.01;
/**
 * Empirical: the ripples from rough data ask for at most so many `intervals`, or `fewer` while their tail is below
 * `ROUGH_TAIL`. They shorten no step below both end/`steps` and `change`/rate.
 */
const ROUGH_BUDGET = { intervals: 2048, fewer: 512, steps: 500, change: 0.2 };
/**
 * Empirical: a solution that has sharpened so many `times`, to so many `intervals`, and has more than `work` intervals
 * times steps ahead of it, gets no finer grid until its tail is about to show.
 */
const SHARPENING = { times: 4, intervals: 1500, work: 3e6, tail: VISIBLE / 3 };
/** Empirical: ripples, or noise in an end value, show in a step's error estimate as up to this many times their size. */
const NOISE_GAIN = 10;
const FINE_FEATURE = "the start has a corner, a jump or a very fine feature";

/**
 * Says how accurate the controller and the rule for refining must be, and how much they may spend. For smooth data and
 * no growing modes that is just the tolerance. All that `auto` does about other problems is here. Errors are relative to max|u|.
 */
export class Policy {
  readonly shortfall: Shortfall;
  /** The tolerance in force. */
  tolerance: number;
  /** The tail that no affordable grid is rid of. Nothing is asked to be more accurate than that. */
  floor = 0;
  /** Whether damping is wiping that tail out, so that it will leave no trace. */
  isDamping = false;
  /** Whether no step has been taken since a singularity acted. */
  private isFresh = true;
  private coarsest = 0;

  constructor(
    private readonly data: Data,
    readonly aim: Aim,
  ) {
    this.tolerance = aim.tolerance;
    this.shortfall = new Shortfall(aim.tolerance);
  }

  /** The tail that the tolerance allows. */
  get smoothTarget(): number {
    return Math.max(TAIL_SHARE * this.tolerance, ROUND_OFF_TAIL);
  }

  /** The tail above which a grid is refined. */
  get tailTarget(): number {
    return Math.max(this.smoothTarget, FLOOR.rise * this.floor);
  }

  /** The amplitude of the ripples from the data's singularities. */
  get ripples(): number {
    return Math.max(ripplesOf(this.data.lasting), this.isDamping ? 0 : this.floor);
  }

  /** The largest error estimate of a step that those ripples can explain. */
  get rippleError(): number {
    return NOISE_GAIN * this.ripples;
  }

  get cause(): string {
    return this.data.singularity?.cause ?? FINE_FEATURE;
  }

  /**
   * An error in a growing mode is amplified by exp(σ · time left), or until the growing modes saturate, and the
   * tolerance is divided by that factor.
   */
  allowForGrowth(t: number, grid: SolverGrid, size: number): void {
    const { growth, problem, tightest } = this.data;
    if (!growth) return;
    const toSaturation = (SATURATED * size) / growth.amplitudeOn(grid) || 1;
    const amplification = Math.min(Math.exp(growth.rate * (problem.end - t)), toSaturation);
    const { tolerance } = this.aim;
    this.tolerance = Math.min(tolerance, Math.max(tolerance / amplification, tightest));
  }

  /** The tolerance of a step. Ripples that die out within it excuse no error at its end. */
  toleranceOver(dt: number, spacing: number): number {
    const floor = this.isDamping ? this.floorAfter(dt, spacing) : Math.min(VISIBLE, this.floor);
    return Math.max(this.tolerance, floor);
  }

  /** The error in u that noise in an end value explains. */
  noiseIn({ noise }: PlannedStep): number {
    return NOISE_GAIN * (noise?.size ?? 0);
  }

  longestStep(t: number): number {
    const { longestStep = Infinity, finerThan } = this.aim;
    return finerThan ? stepAt(finerThan.history, t).dt / finerThan.least : longestStep;
  }

  /** The budget of the steps: errors that `ripples` explains make none shorter than this. */
  shortestStep(t: number, rate: number): number {
    const { finerThan } = this.aim;
    if (this.ripples === 0) return 0;
    if (finerThan) return stepAt(finerThan.history, t).dt / finerThan.most;
    return Math.min(this.data.problem.end / ROUGH_BUDGET.steps, ROUGH_BUDGET.change / rate);
  }

  /** The limits on any grid. It must hold every mode that can grow from round-off to the tolerance. */
  spacingAt(t: number): SpacingBounds {
    const { problem, growth } = this.data;
    const { finerThan, tolerance } = this.aim;
    const limit = problem.domain.length / limits.adaptiveIntervals;
    const forGrowth =
      ((1 - TAIL_BAND) * Math.PI) / (growth?.highestGaining(tolerance / ROUND_OFF_TAIL) ?? 0);
    const forCheck = finerThan ? stepAt(finerThan.history, t).spacing / finerThan.least : Infinity;
    const widest = Math.min(Math.max(limit, forGrowth), forCheck);
    return { widest, finest: Math.min(widest, limit) };
  }

  /** The budget of the grid: the finest spacing that a tail from rough data may ask for. */
  roughSpacing(t: number, tail: number): number {
    const { finerThan } = this.aim;
    if (finerThan) return stepAt(finerThan.history, t).spacing / finerThan.most;
    const intervals = tail > ROUGH_TAIL ? ROUGH_BUDGET.intervals : ROUGH_BUDGET.fewer;
    return this.data.problem.domain.length / intervals;
  }

  /** Whether rough data explain a tail: it decays as a power of k, and is no larger than their ripples unless a coefficient or the forcing feeds it. */
  explains(tail: number, grid: SolverGrid): boolean {
    const { lasting } = this.data;
    const isSmall = tail < FLOOR.fall * ripplesOf(lasting);
    if (!grid.decaysSlowly) return isSmall;
    return (isSmall || (!!lasting?.isLasting && lasting.size >= VISIBLE)) && grid.decaysSlowly();
  }

  /** Whether the solution keeps sharpening, so that a finer grid would only put off the end at great cost. */
  isSharpening(tail: number, { spacing }: SolverGrid, stepsLeft: number): boolean {
    const intervals = this.data.problem.domain.length / spacing;
    return (
      SHARPENING.times * spacing < this.coarsest &&
      intervals > SHARPENING.intervals &&
      intervals * stepsLeft > SHARPENING.work &&
      tail < SHARPENING.tail
    );
  }

  /** Takes note of a singularity of the start or of an end value, which leaves this tail. */
  meetSingularity(tail: number): void {
    this.floor = Math.max(this.floor, tail);
    this.isFresh = true;
    this.isDamping = this.data.dampedSpacing !== undefined && this.floor > 0;
    if (!this.isDamping) this.shortfall.recordRipples(tail, this.cause);
  }

  /** The floor is measured right after a singularity has acted. Later it may only fade. */
  observe(tail: number): void {
    if (this.isFresh && this.floor > 0) this.floor = Math.max(this.floor, tail);
    this.floor = Math.min(this.floor, FLOOR.fall * tail);
  }

  /** After a step that ended at t. `conceded` is its error, if that was let pass. */
  took(
    t: number,
    { dt, noise }: PlannedStep,
    spacing: number,
    conceded: number,
    size: number,
  ): void {
    const { shortfall } = this;
    shortfall.record(conceded / PROMISED, this.cause);
    if (noise?.size) shortfall.record(noise.size / size / PROMISED, noise.cause);
    this.coarsest = Math.max(this.coarsest, spacing);
    this.isFresh = false;
    if (!this.isDamping) return;
    this.floor = this.floorAfter(dt, spacing);
    if (FLOOR.rise * this.floor < this.smoothTarget) [this.isDamping, this.floor] = [false, 0];
    else if (t === this.data.problem.end) shortfall.recordRipples(this.floor, this.cause);
  }

  /** The tail decays at least as fast as ripples of twice the shortest wavelength. */
  private floorAfter(dt: number, spacing: number): number {
    if (!this.isDamping) return this.floor;
    return this.floor * Math.exp(dt * Math.min(0, this.data.rates.growth(Math.PI / spacing / 2)));
  }
}
