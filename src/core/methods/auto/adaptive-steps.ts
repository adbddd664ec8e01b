import type { Problem } from "../../equations/problem";
import { Breakdown } from "../../errors";
import { limits } from "../../limits";
import type { Solution, Space } from "../../space/space";
import { ESTIMATE_ORDER } from "../../time/adaptive-rule";
import type { Warning } from "../../warning";
import { counted, rounded } from "../../wording";
import type { Evolution } from "../method";
import { boundedOutset } from "./bounded-levels";
import { periodicOutset } from "./periodic-levels";
import type { Level } from "./refinement";

// The shares of the tolerance that each source of error gets.
const TAIL_SHARE = 0.3;
const STEP_SHARE = 4;
const SWEEP_SHARE = 4;
/** A tail above this share of |u| shows in the picture. */
const VISIBLE_TAIL = 1e-3;
/** The steps taken after one has been shortened, before a longer one is tried. */
const PATIENCE = 8;
const CRAWL_STEPS = 2000;
/** A step that has shrunk this much, with hours of work left (in steps times intervals), marks a blow-up. */
const COLLAPSE = { shrinkage: 200, workLeft: 5e8 };

/** Makes the grid and the step both follow the solution, so that the final error meets the tolerance. */
export class AdaptiveSteps implements Evolution {
  t = 0;
  steps = 0;
  dt: number;
  readonly warnings: Warning[] = [];
  private level: Level;
  private readonly leastSize: number;
  /** The largest |u| now, to which the tolerance is relative. */
  private size: number;
  /** The relative tail that the grid cannot get rid of. No step tries to be more exact than that. */
  private roughness: number;
  /** The ripples from a corner in the start are quick. Rather than crawl, the steps may blur this much of them. */
  private readonly slowPart: number;
  private longestTaken = 0;
  /** Steps to take before trying a longer one. */
  private patience = 0;

  constructor(
    private readonly problem: Problem,
    private readonly tolerance: number,
    private readonly longestStep = Infinity,
  ) {
    const outset = problem.domain.isPeriodic ? periodicOutset : boundedOutset;
    const { level, roughness, slowPart, leastSize } = outset(problem, TAIL_SHARE * tolerance);
    this.level = level;
    this.leastSize = leastSize;
    this.size = this.sizeOf(level.rule.state);
    this.roughness = roughness;
    this.dt = Math.min(longestStep, problem.end / 16, 0.1 / this.pace());
    this.slowPart = Math.min(slowPart, VISIBLE_TAIL);
    if (roughness > VISIBLE_TAIL)
      this.warn(`${this.roughStart()} Smooth it, for example with tanh in place of step.`);
  }

  get space(): Space {
    return this.level.space;
  }

  get accuracy(): number {
    return 10 * Math.max(this.tolerance, this.roughness);
  }

  get notes(): string[] {
    const isRough = this.roughness > this.tolerance && this.warnings.length === 0;
    return [...(this.space.notes ?? []), ...(isRough ? [this.roughStart()] : [])];
  }

  advance(): void {
    const { size } = this;
    const { rule } = this.level;
    const { end } = this.problem;
    this.requireProgress();
    const isLast = this.t + 1.01 * this.dt >= end;
    const dt = isLast ? end - this.t : this.dt;
    const tolerance = Math.max(this.tolerance, this.roughness);

    // The sweeps err the same way at every step, and an error in a wave's height puts it ever further
    // out of place, so their allowance is spread over the run and over the widths that waves travel.
    // The bound on a step's own error is cautious, and what it bounds mostly cancels.
    const reach = Math.max(size, dt * rule.push());
    const sweepShare = (SWEEP_SHARE * tolerance * dt) / end / (1 + (this.pace() * end) / 10);
    const stepShare = STEP_SHARE * Math.sqrt(dt / end);
    const { sweeps, error } = rule.attempt(dt, reach * Math.max(sweepShare, 1e-15));
    const newSize = sweeps < Infinity ? this.sizeOf(rule.candidate) : size;
    const excess = error === 0 ? 0 : error / (stepShare * tolerance * Math.max(size, newSize));
    const factor = 0.85 * excess ** (-1 / (ESTIMATE_ORDER - 0.5));
    if (factor < 1 && end / dt > CRAWL_STEPS && tolerance < this.slowPart) {
      this.roughness = Math.min(2 * tolerance, this.slowPart);
      return;
    }
    if (!(excess <= 1)) {
      this.dt = dt * (factor > 0.2 ? factor : 0.4);
      this.patience = PATIENCE;
      return;
    }
    if (this.refine(newSize)) return;

    rule.accept();
    this.size = newSize;
    this.t = isLast ? end : this.t + dt;
    this.steps++;
    this.longestTaken = Math.max(this.longestTaken, dt);
    // A new length costs new weights, about as much as a step, so small changes are passed over.
    if (sweeps > rule.cheapSweeps + 2 || factor < 0.9) {
      this.dt *= 0.85;
      this.patience = PATIENCE;
    } else if (--this.patience < 0 && sweeps <= rule.cheapSweeps && factor > 1.15) {
      this.dt = Math.min(
        this.longestStep,
        this.dt * Math.min(factor, sweeps < rule.cheapSweeps ? 2 : 1.2),
      );
    }
  }

  solutionAt(t: number): Solution {
    return { space: this.space, state: this.level.rule.stateAt(t) };
  }

  /** Moves to a finer grid if the attempted step outgrew this one. The step must then be tried again. */
  private refine(size: number): boolean {
    const tail = this.level.tail(Math.max(size, this.size));
    if (!(tail > Math.max(TAIL_SHARE * this.tolerance, 3 * this.roughness, 1e-13))) return false;
    const finer = this.level.finer(this.t);
    if (finer) this.level = finer;
    else this.settleFor(tail);
    return finer !== undefined;
  }

  private settleFor(tail: number): void {
    const finest = `the finest grid (${counted(this.space.grid.intervals)} intervals)`;
    if (tail > VISIBLE_TAIL) {
      throw new Breakdown(
        `The solution has become too sharp for ${finest}: it is breaking or blowing up. ` +
          "Try a smaller start, more dispersion or damping, or an earlier end time.",
      );
    }
    this.roughness = tail;
    this.warn(
      `From t = ${rounded(this.t)} the solution is too sharp for ${finest} to meet the tolerance. Try a shorter domain or an earlier end time.`,
    );
  }

  private roughStart(): string {
    return (
      "The start has a corner, a jump or a very fine feature (perhaps at the ends), " +
      `which limits the accuracy to about ${rounded(this.accuracy, 1)} of the largest |u|.`
    );
  }

  private warn(message: string): void {
    if (this.warnings.length === 0) this.warnings.push({ code: "under-resolved", message });
  }

  private requireProgress(): void {
    const stepsLeft = (this.problem.end - this.t) / this.dt;
    const workLeft = stepsLeft * this.space.grid.intervals;
    if (this.longestTaken > COLLAPSE.shrinkage * this.dt && workLeft > COLLAPSE.workLeft) {
      throw new Breakdown(
        `The solution appears to blow up: |u| has reached ${rounded(this.size, 3)} and the time step has collapsed to ${rounded(this.dt, 2)}. ` +
          "Try a smaller start, a lower power, or an earlier end time.",
      );
    }
    // The first steps are cautious, so they get some leeway.
    if (!(this.steps + stepsLeft < limits.steps * (this.steps < 100 ? 1000 : 1))) {
      throw new Breakdown(
        `With the time step of ${rounded(this.dt, 2)} that it needs, the run would pass the limit of ${counted(limits.steps)} steps. ` +
          "Try an earlier end time, a smaller start, or a larger tolerance.",
      );
    }
  }

  /** A state near zero that is being forced has no pace of its own, so the pace is capped. */
  private pace(): number {
    const pace = this.level.pace();
    return Number.isFinite(pace) ? Math.min(pace, 1e4 / this.problem.end) : 0;
  }

  private sizeOf(state: Float64Array): number {
    return Math.max(this.leastSize, this.level.sizeOf(state));
  }
}
