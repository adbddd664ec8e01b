import type { Problem } from "../equations/problem";
import { Breakdown, InputError } from "../errors";
import { integrate, type Integral, type IntegralValue } from "../measure/integrals";
import { invariantsOf } from "../measure/invariants";
import { addScaled, isWithin, largest, vectors } from "../numerics/vectors";
import type { Solution, Space } from "../space/space";
import { warningOf, type TimeRule } from "../time/time-rule";
import type { Warning } from "../warning";
import { listed, rounded } from "../wording";
import { dataWarning } from "./data-resolution";
import { BLOW_UP_FACTOR, blowUp } from "./fixed-steps";
import type { Evolution, Scheme, Settings } from "./method";
import type { ResolutionMonitor } from "./resolution-monitor";

/**
 * Changes of the integral, relative to its scale: the search for γ stops at `sought`, and fails if
 * round-off leaves more than `allowed`.
 */
const CHANGE = { sought: 2e-15, allowed: 1e-12 };
/** γ − 1 is of the order of dt^(p−1), so a root beyond these bounds is no correction of the step. */
const FACTORS = { least: 0.5, most: 2 };
const MOST_ITERATIONS = 10;
/** A shorter step ends at an output time to this fraction of a whole step. */
const LANDING = 1e-9;

/** The integral that `relaxation` names: one of the scenario's own, or one that the problem conserves. */
export function relaxedIntegral(
  problem: Problem,
  { ends }: Space,
  { relaxation, integrals = [] }: Settings,
): Integral {
  const known = [...integrals, ...invariantsOf(problem, ends)];
  const integral = known.find(({ name }) => name === relaxation);
  if (integral) return integral;
  const names = [...new Set(known.map(({ name }) => `"${name}"`))];
  throw new InputError(
    names.length > 0
      ? `Relaxation keeps a conserved integral, and this problem has none called "${relaxation}". Choose ${listed(names, "or")}.`
      : "Relaxation keeps a conserved integral, and this problem has none.",
    { field: "method.relaxation" },
  );
}

/**
 * Relaxation (Ketcheson 2019): the increment Δ of each step is scaled by the γ near 1 for which
 * c + γΔ keeps an integral, and the step then counts as γ·dt. Output between two levels comes from
 * a separate, shorter step, so it keeps the integral too.
 */
export class RelaxedSteps implements Evolution {
  t = 0;
  steps = 0;
  readonly dt: number;
  readonly space: Space;
  readonly notes: readonly string[];
  private readonly rule: TimeRule;
  private readonly kept: IntegralValue;
  private readonly ceiling: number;
  private readonly dataWarning?: Warning;
  private readonly increment: Float64Array;
  /** The last two levels. The newer may lie beyond the end. */
  private older: { t: number; readonly state: Float64Array };
  private newer: { t: number; readonly state: Float64Array };

  constructor(
    private readonly problem: Problem,
    private readonly scheme: Scheme,
    private readonly integral: Integral,
    private readonly monitor: ResolutionMonitor,
  ) {
    const { space, dt, notes = [] } = scheme;
    const state = space.fit(...problem.starts);
    const [spare, increment] = vectors(2, space.size);
    [this.space, this.dt, this.increment] = [space, dt, increment];
    this.notes = [...(space.notes ?? []), ...notes];
    this.rule = scheme.createRule();
    this.older = { t: 0, state: spare };
    this.newer = { t: 0, state };
    [this.kept] = integrate([integral], { space, state }, 0);
    this.ceiling = BLOW_UP_FACTOR * Math.max(1, largest(state));
    this.dataWarning = dataWarning(problem, { space, state }, dt);
    monitor.check(state, 0);
  }

  get warnings(): Warning[] {
    return [this.dataWarning, this.monitor.warning, warningOf(this.rule, this.problem)].filter(
      (warning) => warning !== undefined,
    );
  }

  advance(): void {
    const { newer: from, older: to, dt, problem } = this;
    to.state.set(from.state);
    this.rule.step(to.state, from.t);
    if (!isWithin(to.state, this.ceiling)) throw blowUp(problem, to.state, dt);
    const factor = this.relax(from, dt, to.state);
    if (factor === undefined) throw this.failure();
    to.t = from.t + factor * dt;
    [this.older, this.newer] = [from, to];
    this.steps++;
    this.t = to.t > problem.end - LANDING * dt ? problem.end : to.t;
    this.monitor.check(to.state, this.t);
  }

  solutionAt(t: number): Solution {
    const { space, older, newer, dt, rule } = this;
    const level = [newer, older].find((one) => Math.abs(t - one.t) <= LANDING * dt);
    if (level) return { space, state: level.state.slice() };
    const elapsed = t - older.t;
    for (let n = 1, length = elapsed; ; n++) {
      const state = rule.within?.(older.state, older.t, length) ?? older.state.slice();
      if (!rule.within) this.scheme.createRule(length).step(state, older.t);
      // A very short step may be unable to make up the drift of the space, and is left as it is.
      const factor = this.relax(older, length, state);
      if (factor === undefined && length === elapsed) return { space, state };
      const isLanded = factor !== undefined && Math.abs(factor * length - elapsed) <= LANDING * dt;
      if (isLanded) return { space, state };
      if (factor === undefined || n === MOST_ITERATIONS) return { space, state: this.unrelaxed(t) };
      length = elapsed / factor;
    }
  }

  private unrelaxed(t: number): Float64Array {
    const state = this.older.state.slice();
    this.scheme.createRule(t - this.older.t).step(state, this.older.t);
    return state;
  }

  /**
   * Scales the step that led to `state`, and returns γ, unless there is none. The secant method
   * works on the change of the integral over γ, which removes the root γ = 0.
   */
  private relax(from: typeof this.older, dt: number, state: Float64Array): number | undefined {
    const { increment, integral, kept, space } = this;
    increment.set(state);
    addScaled(increment, -1, from.state);
    const changeAt = (factor: number): number => {
      state.set(from.state);
      addScaled(state, factor, increment);
      const [{ value, scale }] = integrate([integral], { space, state }, from.t + factor * dt);
      return (value - kept.value) / (Math.max(scale, kept.scale) || 1);
    };
    let last = { factor: 1, change: changeAt(1) };
    let best = last;
    for (let n = 0, factor = 1.01; n < MOST_ITERATIONS; n++) {
      if (Math.abs(best.change) <= CHANGE.sought) break;
      if (!(factor >= FACTORS.least && factor <= FACTORS.most)) break;
      const now = { factor, change: changeAt(factor) };
      // The second point only gives a slope, and round-off alone may make it look better.
      if (n > 0 && Math.abs(now.change) < Math.abs(best.change)) best = now;
      const [here, there] = [now.change / factor, last.change / last.factor];
      factor -= (here * (factor - last.factor)) / (here - there);
      last = now;
    }
    const isKept = Math.abs(best.change) <= CHANGE.allowed;
    if (!isKept || best !== last) changeAt(isKept ? best.factor : 1);
    return isKept ? best.factor : undefined;
  }

  private failure(): Breakdown {
    const { name, polynomial } = this.integral;
    return new Breakdown(
      polynomial?.every(({ factors }) => factors.length <= 1)
        ? `Relaxation cannot restore "${name}": it is linear in u, so every multiple of a step changes it alike. Relax another integral.`
        : `Relaxation found no multiple of the step, from ${FACTORS.least} to ${FACTORS.most}, that keeps "${name}". Either the step of ${rounded(this.dt, 2)} is too long, ` +
            "or the integral is not conserved on this grid, whatever the step. Try a shorter step, more intervals or Fourier modes.",
    );
  }
}
