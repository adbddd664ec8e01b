import { limits } from "../../limits";
import { TAIL_BAND } from "../../space/fourier/spectrum";
import type { PlannedStep } from "../data-step-limiter";
import type { ProblemData } from "./problem-data";
import { ERROR_PER_TOLERANCE, Shortfall, VISIBLE_ERROR } from "./shortfall";
import type { SolverGrid, SpacingBounds } from "./solver-grid";
import { followsEndsAtOnce, orderOf } from "./start-at-end";
import { ROUGH_TAIL, ROUND_OFF_TAIL } from "./start-grid";
import { rippleAmplitudeOf } from "./start-singularities";
import { stepAt, type StepHistory } from "./step-history";

/** What a run of `auto` is asked to achieve. */
export interface RunRequest {
  readonly tolerance: number;
  readonly longestStep?: number;
  /** For the reference run of an error check: the run that it must be finer than. */
  readonly finerThan?: FinerThan;
  readonly isReference?: boolean;
}

/**
 * At every time, the grid and the step are at least `least` times finer than in another run's
 * history. Rough data may make them up to `most` times finer.
 */
interface FinerThan {
  readonly history: StepHistory;
  readonly least: number;
  readonly most: number;
}

/**
 * Empirical: the tail, which estimates the grid's truncation error, may be this fraction of the
 * tolerance.
 */
const TAIL_FRACTION = 0.3;
/**
 * Empirical: the tail from rough data fluctuates. So the grid is refined only when it exceeds
 * `rise` times the floor, and the floor is lowered only when it exceeds `fall` times the tail.
 */
const FLOOR = { rise: 3, fall: 10 };
/** Empirical: unstable modes saturate, and stop amplifying errors, at this fraction of max|u|. */
const SATURATED = 0.01;
/**
 * Empirical: the budget for resolving the ripples from rough data. The grid gets at most this many
 * `intervals`, or `fewer` while the tail is below `ROUGH_TAIL`. They shorten no step below
 * min(end/`steps`, `change`/rate).
 */
const ROUGH_BUDGET = { intervals: 2048, fewer: 512, steps: 500, change: 0.2 };
/**
 * Empirical: refinement pauses until the tail reaches `tail`, once the grid has been refined by the
 * factor `times` to over this many `intervals`, and intervals times remaining steps exceeds `work`.
 */
const SHARPENING = { times: 4, intervals: 1500, work: 3e6, tail: VISIBLE_ERROR / 3 };
/** Empirical: the layer at an end may have a spacing this many times finer than a uniform grid may. */
const END_LAYER = 32;
/**
 * Empirical: ripples, or noise in a boundary value, show in a step's error estimate at up to this
 * many times their amplitude.
 */
const NOISE_GAIN = 10;
const FINE_FEATURE = "the start has a corner, a jump or a very fine feature";

/**
 * Sets the accuracy and the budget of the `StepController` and the `Refinement`. For smooth data
 * and no unstable modes, the accuracy is just the tolerance. All that `auto` does about other
 * problems is here.
 *
 * Errors are relative to max|u|. "Rough data" have a corner, a jump or noise, and "ripples" are the
 * short waves that such a singularity radiates.
 */
export class Policy {
  readonly shortfall: Shortfall;
  /** The tolerance in force. */
  tolerance: number;
  /**
   * The error floor: the tail that rough data leave on any affordable grid. No error is required to
   * be smaller.
   */
  floor = 0;
  /** Whether damping is removing that tail, so that it will not affect the final error. */
  isDamping = false;
  private isJustAfterSingularity = true;
  private coarsest = 0;
  /**
   * Under an equation such as BBM, the shortest waves hardly move. Those that an end makes stay in a thin layer there.
   * They are no sign of breaking, and a graded mesh holds them in a few elements, however long the domain.
   */
  private readonly hasEndLayer: boolean;

  constructor(
    private readonly data: ProblemData,
    readonly requested: RunRequest,
  ) {
    this.tolerance = requested.tolerance;
    this.shortfall = new Shortfall(requested.tolerance);
    const { ends, equation } = data.problem;
    this.hasEndLayer =
      ends !== undefined && orderOf(equation.mass) > 0 && followsEndsAtOnce(equation);
  }

  /** The tail that the tolerance allows. */
  get smoothTarget(): number {
    return Math.max(TAIL_FRACTION * this.tolerance, ROUND_OFF_TAIL);
  }

  /** The tail above which a grid is refined. */
  get tailTarget(): number {
    return Math.max(this.smoothTarget, FLOOR.rise * this.floor);
  }

  /** The amplitude of the ripples from the data's singularities. */
  get rippleAmplitude(): number {
    return Math.max(rippleAmplitudeOf(this.data.undamped), this.isDamping ? 0 : this.floor);
  }

  /** The largest error estimate of a step that those ripples can explain. */
  get rippleError(): number {
    return NOISE_GAIN * this.rippleAmplitude;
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
    const { tolerance } = this.requested;
    this.tolerance = Math.min(tolerance, Math.max(tolerance / amplification, tightest));
  }

  /**
   * The tolerance of a step: the one in force, or the floor if that is larger. Under damping, the
   * floor is that at the end of the step.
   */
  toleranceOver(dt: number, spacing: number): number {
    const floor = this.isDamping
      ? this.floorAfter(dt, spacing)
      : Math.min(VISIBLE_ERROR, this.floor);
    return Math.max(this.tolerance, floor);
  }

  /** The largest error estimate of a step that noise in a boundary value can explain. */
  noiseIn({ noise }: PlannedStep): number {
    return NOISE_GAIN * (noise?.size ?? 0);
  }

  longestStep(t: number): number {
    const { longestStep = Infinity, finerThan } = this.requested;
    return finerThan ? stepAt(finerThan.history, t).dt / finerThan.least : longestStep;
  }

  /** The shortest step that an error below `rippleError` may force. */
  shortestStep(t: number, rate: number): number {
    const { finerThan } = this.requested;
    if (this.rippleAmplitude === 0) return 0;
    if (finerThan) return stepAt(finerThan.history, t).dt / finerThan.most;
    return Math.min(this.data.problem.end / ROUGH_BUDGET.steps, ROUGH_BUDGET.change / rate);
  }

  /**
   * The bounds on a grid's spacing. Below its tail, the grid must have every mode that can grow
   * from round-off to the tolerance.
   */
  spacingAt(t: number): SpacingBounds {
    const { problem, growth } = this.data;
    const { finerThan, tolerance } = this.requested;
    const limit = problem.domain.length / limits.adaptiveIntervals;
    const forGrowth =
      ((1 - TAIL_BAND) * Math.PI) / (growth?.highestAmplifiedBy(tolerance / ROUND_OFF_TAIL) ?? 0);
    const forCheck = finerThan ? stepAt(finerThan.history, t).spacing / finerThan.least : Infinity;
    const widest = Math.min(Math.max(limit, forGrowth), forCheck);
    return { widest, finest: Math.min(widest, this.hasEndLayer ? limit / END_LAYER : limit) };
  }

  /** The finest spacing that a tail from rough data may force. */
  roughSpacing(t: number, tail: number): number {
    const { finerThan } = this.requested;
    if (finerThan) return stepAt(finerThan.history, t).spacing / finerThan.most;
    // The splines' band is as many times wider as there are equations.
    const { domain, equation, ends } = this.data.problem;
    const equations = ends ? equation.fields.filter(({ isRate }) => !isRate).length : 1;
    const most = tail > ROUGH_TAIL ? ROUGH_BUDGET.intervals / equations : 0;
    return domain.length / Math.max(most, ROUGH_BUDGET.fewer);
  }

  /**
   * Whether rough data explain a tail. It must decay only algebraically in k. It must also be
   * within a factor of the ripples' amplitude, unless a rough coefficient or forcing keeps feeding
   * it.
   */
  explains(tail: number, grid: SolverGrid): boolean {
    const { undamped } = this.data;
    const isSmall = tail < FLOOR.fall * rippleAmplitudeOf(undamped);
    if (!grid.decaysSlowly) return isSmall;
    return (
      (isSmall || (!!undamped?.isPersistent && undamped.size >= VISIBLE_ERROR)) &&
      grid.decaysSlowly()
    );
  }

  /** Whether the solution keeps sharpening, so that a finer grid would only put off the end at great cost. */
  isSharpening(tail: number, { spacing }: SolverGrid, stepsLeft: number): boolean {
    const intervals = this.data.problem.domain.length / spacing;
    return (
      !this.hasEndLayer &&
      SHARPENING.times * spacing < this.coarsest &&
      intervals > SHARPENING.intervals &&
      intervals * stepsLeft > SHARPENING.work &&
      tail < SHARPENING.tail
    );
  }

  /** Records a singularity of the initial data or of a boundary value, which leaves this tail. */
  recordSingularity(tail: number): void {
    this.floor = Math.max(this.floor, tail);
    this.isJustAfterSingularity = true;
    this.isDamping = this.data.dampedSpacing !== undefined && this.floor > 0;
    if (!this.isDamping) this.shortfall.recordRipples(tail, this.cause);
  }

  /**
   * Updates the floor from a measured tail. It can rise only in the first step after a singularity,
   * and later can only fall.
   */
  observe(tail: number): void {
    if (this.isJustAfterSingularity && this.floor > 0) this.floor = Math.max(this.floor, tail);
    this.floor = Math.min(this.floor, FLOOR.fall * tail);
  }

  /**
   * Records a step that ended at t. `excusedError` is its error, if that was above the tolerance
   * and accepted because of rough data.
   */
  recordStep(
    t: number,
    { dt, noise }: PlannedStep,
    spacing: number,
    excusedError: number,
    size: number,
  ): void {
    const { shortfall } = this;
    shortfall.record(excusedError / ERROR_PER_TOLERANCE, this.cause);
    if (noise?.size) shortfall.record(noise.size / size / ERROR_PER_TOLERANCE, noise.cause);
    this.coarsest = Math.max(this.coarsest, spacing);
    this.isJustAfterSingularity = false;
    if (!this.isDamping) return;
    this.floor = this.floorAfter(dt, spacing);
    if (FLOOR.rise * this.floor < this.smoothTarget) [this.isDamping, this.floor] = [false, 0];
    else if (t === this.data.problem.end) shortfall.recordRipples(this.floor, this.cause);
  }

  /**
   * The floor after a step. Under damping it decays at least as fast as the mode at half the
   * Nyquist wavenumber.
   */
  private floorAfter(dt: number, spacing: number): number {
    if (!this.isDamping) return this.floor;
    return this.floor * Math.exp(dt * Math.min(0, this.data.rates.growth(Math.PI / spacing / 2)));
  }
}
