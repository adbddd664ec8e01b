import { ESTIMATE_ORDER, type Attempt } from "../../time/adaptive-rule";
import type { PlannedStep } from "../data-step-limiter";
import type { Policy } from "./policy";
import type { SolverGrid } from "./solver-grid";

/**
 * Empirical: a step's error estimate may be this many times tolerance · √(dt/end). The root is derived: errors of
 * varying sign add up as a random walk does.
 */
const STEP_SHARE = 4;
/**
 * Empirical: the iteration errs the same way at every step, so its allowance is `share` · tolerance · dt/end. An error in a
 * wave's height becomes a growing one of position, so that is divided by 1 + rate · end/`widths`, counting only the
 * nonlinear terms in the rate. The iteration cannot settle below `roundOff`.
 */
const ITERATION = { share: 2, widths: 10, roundOff: 1e-15 };
/** Empirical: the first step is at most end/`parts`, and at most `change`/rate. */
const FIRST_STEP = { parts: 16, change: 0.1 };
/** Empirical: the usual safety factor and bounds on the ratio of two steps (Hairer, Nørsett and Wanner 1993, II.4). */
const RATIO = { safety: 0.85, least: 0.3, most: 2 };
/** Empirical: a new length needs new weights, which cost about a step, so smaller changes than this are not made. */
const WORTHWHILE = 1.15;
/** Empirical: after a step is shortened, so many are taken before a longer one is tried. The nonlinear share of the rate is measured as often. */
const PATIENCE = 8;
/** Empirical: a step that takes more than so many sweeps beyond the rule's cheap number is near to diverging. */
const COSTLY_ITERATIONS = 2;
/** Empirical: a cap on rate · end, since a forced state near zero has an unbounded rate. */
const MOST_RATE = 1e4;

/** What the controller makes of an attempt. */
export interface Verdict {
  readonly passes: boolean;
  /** The longest step that is expected to pass. */
  readonly longest: number;
  /** Its relative error, if it passes only because the data are rough, and otherwise 0. */
  readonly conceded: number;
}

/** Chooses the length of every step. "Rate" is ‖R‖/‖u‖, where R is the part of u_t that is not integrated exactly. */
export class StepController {
  dt: number;
  private patience = 0;
  private nonlinearFraction = 1;
  private steps = 0;

  constructor(
    private readonly policy: Policy,
    grid: SolverGrid,
    private readonly end: number,
  ) {
    this.dt = Math.min(end / FIRST_STEP.parts, FIRST_STEP.change / this.rate(grid));
  }

  /** Attempts a step, iterating until little enough of the iteration's error is left. */
  attempt(grid: SolverGrid, dt: number, size: number): Attempt {
    const { share, widths, roundOff } = ITERATION;
    const { end, policy } = this;
    const drift = 1 + (this.nonlinearFraction * this.rate(grid) * end) / widths;
    const relative = (share * policy.toleranceOver(dt, grid.spacing) * dt) / end / drift;
    const scale = Math.max(size, dt * grid.rule.remainderSize());
    return grid.rule.attempt(dt, scale * Math.max(relative, roundOff), drift);
  }

  judge(
    grid: SolverGrid,
    t: number,
    stride: PlannedStep,
    { error }: Attempt,
    size: number,
  ): Verdict {
    const { policy, end } = this;
    const { rule, spacing } = grid;
    const { dt } = stride;
    if (!(error < Infinity)) return { passes: false, longest: 0, conceded: 0 };
    const longestWithin = (allowed: number, allowedFast: number): number => {
      const ratio =
        error > 0 ? ((allowed * size) / error) ** (1 / (ESTIMATE_ORDER - 0.5)) : Infinity;
      let longest = dt * Math.min(ratio, RATIO.most / RATIO.safety);
      while (
        longest > RATIO.least * dt &&
        (rule.unresolvedAmplitude?.(longest) ?? 0) > allowedFast * size
      )
        longest = longest > dt ? Math.max(dt, longest / WORTHWHILE) : longest / WORTHWHILE;
      return longest;
    };
    const tolerance = policy.toleranceOver(dt, spacing);
    const allowed = STEP_SHARE * Math.sqrt(dt / end) * tolerance;
    const strict = longestWithin(Math.max(allowed, policy.noiseIn(stride) / size), tolerance);
    const shortest = policy.shortestStep(t, this.rate(grid)) / RATIO.safety;
    const longest =
      strict < shortest
        ? Math.max(strict, Math.min(shortest, longestWithin(policy.rippleError, policy.ripples)))
        : strict;
    const conceded = strict < dt ? Math.max(error, rule.unresolvedAmplitude?.(dt) ?? 0) / size : 0;
    return { passes: longest >= dt, longest, conceded };
  }

  reject({ dt }: PlannedStep, { longest }: Verdict): void {
    this.dt = Math.max(RATIO.least * dt, RATIO.safety * longest);
    this.patience = PATIENCE;
  }

  accept(
    grid: SolverGrid,
    { dt, landsOn }: PlannedStep,
    { iterations }: Attempt,
    verdict: Verdict,
  ): void {
    if (this.steps++ % PATIENCE === 0)
      this.nonlinearFraction = grid.rule.nonlinearFraction?.() ?? 1;
    const spare = grid.rule.cheapIterations - iterations;
    const next = RATIO.safety * verdict.longest;
    if (spare < -COSTLY_ITERATIONS || WORTHWHILE * next < dt) {
      this.dt = RATIO.safety * dt;
      this.patience = PATIENCE;
      return;
    }
    const mayGrow = --this.patience < 0 && spare >= 0 && next > WORTHWHILE * dt;
    const longer = !mayGrow ? dt : spare > 0 ? next : WORTHWHILE * dt;
    // A step that was cut short to land on a given time says nothing against the length that was wanted.
    this.dt = landsOn ? Math.max(this.dt, longer) : longer;
  }

  private rate(grid: SolverGrid): number {
    const rate = grid.rate();
    return Number.isFinite(rate) ? Math.min(rate, MOST_RATE / this.end) : 0;
  }
}
