import { ESTIMATE_ORDER, type Attempt } from "../../time/adaptive-rule";
import type { PlannedStep } from "../data-step-limiter";
import type { Policy } from "./policy";
import type { SolverGrid } from "./solver-grid";

/**
 * Empirical: a step's error estimate may be this many times tolerance · √(dt/end). The square root
 * is derived: errors of varying sign add up like a random walk.
 */
const LOCAL_ERROR_FACTOR = 4;
/**
 * Empirical: the iteration's error has the same sign at every step, so it may be only `fraction` ·
 * tolerance · dt/end. An error in a wave's height changes its speed, and so becomes a growing error
 * of position. The bound is therefore divided by 1 + rate · end/`driftScale`, with the rate of the
 * nonlinear terms alone. It is never below `roundOff`.
 */
const ITERATION = { fraction: 2, driftScale: 10, roundOff: 1e-15 };
/** Empirical: the first step is at most end/`parts`, and at most `change`/rate. */
const FIRST_STEP = { parts: 16, change: 0.1 };
/** Empirical: the usual safety factor and bounds on the ratio of two steps (Hairer, Nørsett and Wanner 1993, II.4). */
const RATIO = { safety: 0.85, least: 0.3, most: 2 };
/**
 * Empirical: a new step length needs new weights, which cost about a step, so it is not changed by
 * a smaller ratio than this.
 */
const LEAST_RATIO = 1.15;
/**
 * Empirical: after a step is shortened, this many are taken before a longer one is tried. The
 * nonlinear fraction of the rate is measured at the same interval.
 */
const HOLD_STEPS = 8;
/**
 * Empirical: a step that takes more than this many iterations beyond the rule's `cheapIterations`
 * is close to diverging.
 */
const COSTLY_ITERATIONS = 2;
/** Empirical: a cap on rate · end, since a forced state near zero has an unbounded rate. */
const MOST_RATE = 1e4;

/** The controller's judgement of an attempt. */
interface Verdict {
  readonly passes: boolean;
  /** The longest step that is expected to pass. */
  readonly longest: number;
  /** Its relative error, if it passes only because the data are rough, and otherwise 0. */
  readonly excusedError: number;
}

/** Chooses the length of every step. "Rate" is ‖R‖/‖u‖, where R is the part of u_t that is not integrated exactly. */
export class StepController {
  dt: number;
  private stepsToHold = 0;
  private nonlinearFraction = 1;
  private steps = 0;

  constructor(
    private readonly policy: Policy,
    grid: SolverGrid,
    private readonly end: number,
  ) {
    this.dt = Math.min(end / FIRST_STEP.parts, FIRST_STEP.change / this.rate(grid));
  }

  /** Attempts a step, with the iteration's tolerance from `ITERATION`. */
  attempt(grid: SolverGrid, dt: number, size: number): Attempt {
    const { fraction, driftScale, roundOff } = ITERATION;
    const { end, policy } = this;
    const driftFactor = 1 + (this.nonlinearFraction * this.rate(grid) * end) / driftScale;
    const relative = (fraction * policy.toleranceOver(dt, grid.spacing) * dt) / end / driftFactor;
    const scale = Math.max(size, dt * grid.rule.remainderSize());
    return grid.rule.attempt(dt, scale * Math.max(relative, roundOff), driftFactor);
  }

  judge(grid: SolverGrid, t: number, step: PlannedStep, { error }: Attempt, size: number): Verdict {
    const { policy, end } = this;
    const { rule, spacing } = grid;
    const { dt } = step;
    if (!(error < Infinity)) return { passes: false, longest: 0, excusedError: 0 };
    const longestWithin = (allowed: number, allowedFast: number): number => {
      const ratio =
        error > 0 ? ((allowed * size) / error) ** (1 / (ESTIMATE_ORDER - 0.5)) : Infinity;
      let longest = dt * Math.min(ratio, RATIO.most / RATIO.safety);
      while (
        longest > RATIO.least * dt &&
        (rule.unresolvedAmplitude?.(longest) ?? 0) > allowedFast * size
      )
        longest = longest > dt ? Math.max(dt, longest / LEAST_RATIO) : longest / LEAST_RATIO;
      return longest;
    };
    const tolerance = policy.toleranceOver(dt, spacing);
    const allowed = LOCAL_ERROR_FACTOR * Math.sqrt(dt / end) * tolerance;
    const strict = longestWithin(Math.max(allowed, policy.noiseIn(step) / size), tolerance);
    const shortest = policy.shortestStep(t, this.rate(grid)) / RATIO.safety;
    const longest =
      strict < shortest
        ? Math.max(
            strict,
            Math.min(shortest, longestWithin(policy.rippleError, policy.rippleAmplitude)),
          )
        : strict;
    const excusedError =
      strict < dt ? Math.max(error, rule.unresolvedAmplitude?.(dt) ?? 0) / size : 0;
    return { passes: longest >= dt, longest, excusedError };
  }

  reject({ dt }: PlannedStep, { longest }: Verdict): void {
    this.dt = Math.max(RATIO.least * dt, RATIO.safety * longest);
    this.stepsToHold = HOLD_STEPS;
  }

  accept(
    grid: SolverGrid,
    { dt, landsOn }: PlannedStep,
    { iterations }: Attempt,
    verdict: Verdict,
  ): void {
    if (this.steps++ % HOLD_STEPS === 0)
      this.nonlinearFraction = grid.rule.nonlinearFraction?.() ?? 1;
    const spare = grid.rule.cheapIterations - iterations;
    const next = RATIO.safety * verdict.longest;
    if (spare < -COSTLY_ITERATIONS || LEAST_RATIO * next < dt) {
      this.dt = RATIO.safety * dt;
      this.stepsToHold = HOLD_STEPS;
      return;
    }
    const mayGrow = --this.stepsToHold < 0 && spare >= 0 && next > LEAST_RATIO * dt;
    const longer = !mayGrow ? dt : spare > 0 ? next : LEAST_RATIO * dt;
    // A step that was shortened to land on a given time does not reduce the next one.
    this.dt = landsOn ? Math.max(this.dt, longer) : longer;
  }

  private rate(grid: SolverGrid): number {
    const rate = grid.rate();
    return Number.isFinite(rate) ? Math.min(rate, MOST_RATE / this.end) : 0;
  }
}
