import type { Problem } from "../equations/problem";
import { Breakdown } from "../errors";
import { limits } from "../limits";
import { absoluteSum } from "../numerics/vectors";
import { frozen } from "../space/linearisations";
import type { Solution, Space } from "../space/space";
import { Adams } from "../time/adams";
import type { Warning } from "../warning";
import { rounded } from "../wording";
import type { Evolution, Settings } from "./method";
import type { ResolutionWatch } from "./resolution-watch";

/** The share of the tolerance that the steps' errors may add up to. An error in a wave's height grows into one of place. */
const TOLERANCE_SHARE = 0.3;
const ROUND_OFF = 1e-16;

/** Adams steps on one grid. After each it takes whichever neighbouring order allows the longest next step. */
export class VariableAdams implements Evolution {
  t = 0;
  steps = 0;
  dt: number;
  order = 1;
  readonly notes: readonly string[];
  private readonly rule: Adams;

  constructor(
    private readonly problem: Problem,
    readonly space: Space,
    private readonly settings: Settings,
    private readonly watch: ResolutionWatch,
  ) {
    const state = space.fit(problem.start);
    this.notes = space.notes ?? [];
    this.rule = new Adams(
      space.discretise(problem.form, frozen),
      state,
      !problem.domain.isPeriodic,
    );
    this.dt = Math.min(settings.step ?? Infinity, 1e-8 * problem.end);
    watch.look(state, 0);
  }

  get warnings(): Warning[] {
    return this.watch.warning ? [this.watch.warning] : [];
  }

  advance(): void {
    const { rule, order } = this;
    const { end } = this.problem;
    if (!(this.dt > 1e-14 * end) || this.steps >= limits.steps) {
      throw new Breakdown(
        `The time step has collapsed to ${rounded(this.dt, 2)}, so the solution may be blowing up. Try a smaller start or more intervals.`,
      );
    }
    const to = this.t + 1.01 * this.dt >= end ? end : this.t + this.dt;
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
    this.t = to;
    this.steps++;
    this.watch.look(rule.state, to);
  }

  solutionAt(t: number): Solution {
    return { space: this.space, state: this.rule.stateAt(t) };
  }
}
