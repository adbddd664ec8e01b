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

/** The share of the tolerance that the steps' errors may add up to. An error in a wave's height grows into one of place. */
const TOLERANCE_SHARE = 0.3;
const ROUND_OFF = 1e-16;
/** A step looks at the data only once. */
const GAP_SHARE = 1;

/** Adams steps on one grid. After each it takes whichever neighbouring order allows the longest next step. */
export class VariableAdams implements Evolution {
  t = 0;
  steps = 0;
  dt: number;
  order = 1;
  readonly notes: readonly string[];
  private rule: Adams;
  private readonly system: System;
  private readonly data: DataStepLimiter;
  private readonly leastSize: number;
  private readonly dataWarning?: Warning;

  constructor(
    private readonly problem: ScalarProblem,
    readonly space: Space,
    private readonly settings: Settings,
    private readonly watch: ResolutionMonitor,
  ) {
    const state = space.fit(problem.start);
    this.notes = space.notes ?? [];
    const driving = new Driving(problem);
    this.system = space.discretise(problem.form, frozen);
    this.rule = new Adams(this.system, state, !problem.domain.isPeriodic);
    this.dt = this.firstStep;
    this.data = new DataStepLimiter(driving, problem.end, GAP_SHARE);
    this.leastSize = sizesOf(problem, driving).leastSize;
    this.dataWarning = dataWarning(problem, { space, state });
    watch.look(state, 0);
  }

  get warnings(): Warning[] {
    return [this.dataWarning, this.watch.warning].filter((warning) => warning !== undefined);
  }

  private get firstStep(): number {
    return Math.min(this.settings.step ?? Infinity, 1e-8 * this.problem.end);
  }

  advance(): void {
    const { rule, order } = this;
    const { end, domain } = this.problem;
    const resumed = this.data.passSwitch(this.t)?.high;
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
    const stride = this.data.strideFrom(
      this.t,
      this.dt,
      this.space.grid.h,
      this.settings.tolerance * size,
    );
    const to = this.t + stride.dt;
    const dt = to - this.t;
    rule.attempt(to, order);
    // The first steps, of low order, get the allowance of a longer one: there are few of them.
    const share = TOLERANCE_SHARE * this.settings.tolerance * Math.max(dt / end, 1e-4);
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
    let stretch = 0;
    for (let k = best; k <= highest; k++) {
      const own = 0.85 * (allowed / rule.errorAt(k)) ** (1 / (k + 1));
      if (!(own >= stretch)) continue;
      best = k;
      stretch = own;
    }
    this.dt = Math.min(
      this.settings.step ?? end / 20,
      dt * (stretch > 0.2 ? Math.min(stretch, isAccepted ? 2 : 0.7) : 0.2),
    );
    this.order = best;
    if (!isAccepted) return;
    rule.accept(to, order);
    this.t = stride.landsOn ?? to;
    this.steps++;
    this.watch.look(rule.state, this.t);
  }

  solutionAt(t: number): Solution {
    return { space: this.space, state: this.rule.stateAt(t) };
  }
}
