import { Driving } from "../equations/driving";
import type { ScalarProblem } from "../equations/problem";
import { Breakdown } from "../errors";
import { limits } from "../limits";
import { absoluteSum } from "../numerics/vectors";
import { frozen } from "../space/linearisations";
import type { Solution, Space, System } from "../space/space";
import { Adams } from "../time/adams";
import type { Warning } from "../warning";
import { rounded } from "../wording";
import { sizesOf } from "./auto/problem-data";
import { dataWarning } from "./data-resolution";
import { DataStepLimiter } from "./data-step-limiter";
import type { Evolution, Settings } from "./method";
import type { ResolutionMonitor } from "./resolution-monitor";

/**
 * The local errors may add up to this fraction of the tolerance. The margin is needed because an
 * error in a wave's height grows into one of position.
 */
const TOLERANCE_FRACTION = 0.3;
const ROUND_OFF = 1e-16;
/** A step evaluates the data only at its end, so the gap between evaluations is the whole step. */
const WIDEST_NODE_GAP = 1;

/** Adams steps on one grid. After each it takes whichever neighbouring order allows the longest next step. */
export class VariableAdams implements Evolution {
  t = 0;
  steps = 0;
  dt: number;
  order = 1;
  readonly notes: readonly string[];
  private rule: Adams;
  private readonly system: System;
  private readonly limiter: DataStepLimiter;
  private readonly leastSize: number;
  private readonly dataWarning?: Warning;

  constructor(
    private readonly problem: ScalarProblem,
    readonly space: Space,
    private readonly settings: Settings,
    private readonly monitor: ResolutionMonitor,
  ) {
    const state = space.fit(problem.start);
    this.notes = space.notes ?? [];
    const driving = new Driving(problem);
    this.system = space.discretise(problem.form, frozen);
    this.rule = new Adams(this.system, state, !problem.domain.isPeriodic);
    this.dt = this.firstStep;
    this.limiter = new DataStepLimiter(driving, problem.end, WIDEST_NODE_GAP);
    this.leastSize = sizesOf(problem, driving).leastSize;
    this.dataWarning = dataWarning(problem, { space, state });
    monitor.check(state, 0);
  }

  get warnings(): Warning[] {
    return [this.dataWarning, this.monitor.warning].filter((warning) => warning !== undefined);
  }

  private get firstStep(): number {
    return Math.min(this.settings.step ?? Infinity, 1e-8 * this.problem.end);
  }

  advance(): void {
    const { rule, order } = this;
    const { end, domain } = this.problem;
    const resumed = this.limiter.passDiscontinuity(this.t)?.high;
    if (resumed !== undefined) {
      this.rule = new Adams(this.system, rule.state, !domain.isPeriodic, resumed);
      [this.t, this.dt, this.order] = [resumed, this.firstStep, 1];
      return;
    }
    if (!(this.dt > 1e-14 * end) || this.steps >= limits.steps) {
      throw new Breakdown(
        `The time step has collapsed to ${rounded(this.dt, 2)}, so the solution may be blowing up. Try a smaller start or more intervals.`,
      );
    }
    const size = Math.max(this.leastSize, absoluteSum(rule.state) / rule.state.length);
    const planned = this.limiter.stepFrom(
      this.t,
      this.dt,
      this.space.grid.h,
      this.settings.tolerance * size,
    );
    const to = this.t + planned.dt;
    const dt = to - this.t;
    rule.attempt(to, order);
    // The first steps are very short and of low order. There are few of them, so each gets the
    // error allowance of a step of end/10⁴.
    const share = TOLERANCE_FRACTION * this.settings.tolerance * Math.max(dt / end, 1e-4);
    const allowed =
      Math.max(share, ROUND_OFF) *
      Math.max(
        absoluteSum(rule.state),
        absoluteSum(rule.candidate),
        end * absoluteSum(rule.rate) * 1e-3,
        this.leastSize,
        Number.MIN_VALUE,
      );
    const isAccepted = rule.errorAt(order) <= allowed;
    const highest = Math.min(rule.highestOrder, isAccepted ? order + 1 : order);
    let best = Math.max(1, order - 1);
    let ratio = 0;
    for (let k = best; k <= highest; k++) {
      const own = 0.85 * (allowed / rule.errorAt(k)) ** (1 / (k + 1));
      if (!(own >= ratio)) continue;
      best = k;
      ratio = own;
    }
    this.dt = Math.min(
      this.settings.step ?? end / 20,
      dt * (ratio > 0.2 ? Math.min(ratio, isAccepted ? 2 : 0.7) : 0.2),
    );
    this.order = best;
    if (!isAccepted) return;
    rule.accept(to, order);
    this.t = planned.landsOn ?? to;
    this.steps++;
    this.monitor.check(rule.state, this.t);
  }

  solutionAt(t: number): Solution {
    return { space: this.space, state: this.rule.stateAt(t) };
  }
}
