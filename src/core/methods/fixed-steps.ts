import { undefinedTerm } from "../equations/general/undefined-terms";
import type { Problem } from "../equations/problem";
import { Breakdown } from "../errors";
import { lagrangeWeights } from "../numerics/lagrange";
import { addScaled, isWithin, largest, vectors } from "../numerics/vectors";
import type { Solution, Space } from "../space/space";
import { warningOf, type TimeRule } from "../time/time-rule";
import type { Warning } from "../warning";
import { rounded } from "../wording";
import { dataWarning } from "./data-resolution";
import type { Evolution } from "./method";
import type { ResolutionMonitor } from "./resolution-monitor";

/** Frames between steps come from a cubic through this many levels. */
const LEVELS = 4;
export const BLOW_UP_FACTOR = 1e8;

export function blowUp({ equation }: Problem, state: Float64Array, dt: number): Breakdown {
  const cause = state.some(Number.isNaN) ? undefinedTerm(equation) : undefined;
  return new Breakdown(
    cause ??
      `The solution blew up. Try a time step shorter than ${rounded(dt, 2)}, or more intervals. ` +
        "Auto shows whether the method or the equation is the cause.",
  );
}

/** How many equal steps, none longer than `step`, reach the end exactly. */
export function stepsWithin(end: number, step: number): number {
  return Math.max(1, Math.ceil((end / step) * (1 - 1e-12)));
}

/** Equal steps on one grid. Asking for frames never changes the steps. */
export class FixedSteps implements Evolution {
  t = 0;
  steps = 0;
  readonly dt: number;
  readonly notes: readonly string[];
  /** Level n is kept at n modulo the length. */
  private readonly levels: Float64Array[];
  private readonly ceiling: number;
  private readonly dataWarning?: Warning;

  constructor(
    private readonly problem: Problem,
    readonly space: Space,
    private readonly rule: TimeRule,
    private readonly stepCount: number,
    private readonly monitor: ResolutionMonitor,
    notes: readonly string[] = [],
  ) {
    this.dt = problem.end / stepCount;
    this.notes = [...(space.notes ?? []), ...notes];
    this.levels = [space.fit(...problem.starts), ...vectors(LEVELS - 1, space.size)];
    this.ceiling = BLOW_UP_FACTOR * Math.max(1, largest(this.levels[0]));
    this.dataWarning = dataWarning(problem, { space, state: this.levels[0] }, this.dt);
    monitor.check(this.levels[0], 0);
  }

  get warnings(): Warning[] {
    return [this.dataWarning, this.monitor.warning, warningOf(this.rule, this.problem)].filter(
      (warning) => warning !== undefined,
    );
  }

  advance(): void {
    const state = this.level(this.steps + 1);
    state.set(this.level(this.steps));
    if (this.steps === 0) this.space.adjustFirstStep?.(state, this.problem.start);
    this.rule.step(state, this.steps * this.dt);
    if (!((this.rule.bound ?? Infinity) < this.ceiling || isWithin(state, this.ceiling)))
      throw blowUp(this.problem, state, this.dt);
    this.steps++;
    const isLast = this.steps === this.stepCount;
    const reached = isLast ? this.problem.end : this.steps * this.dt;
    if (isLast || this.steps >= LEVELS - 1 || this.rule.within) this.t = reached;
    this.monitor.check(state, reached);
  }

  solutionAt(t: number): Solution {
    const { space, rule, steps, dt } = this;
    const position = t / dt;
    const nearest = Math.round(position);
    if (Math.abs(position - nearest) < 1e-9) return { space, state: this.level(nearest).slice() };
    const before = (steps - 1) * dt;
    if (rule.within)
      return { space, state: rule.within(this.level(steps - 1), before, t - before) };
    const known = Array.from({ length: Math.min(LEVELS, steps + 1) }, (_, back) => steps - back);
    const weights = new Float64Array(known.length);
    const state = new Float64Array(space.size);
    lagrangeWeights(known, position, weights);
    known.forEach((level, i) => addScaled(state, weights[i], this.level(level)));
    return { space, state };
  }

  private level(n: number): Float64Array {
    return this.levels[n % LEVELS];
  }
}
