import { fieldLeaf, hasRate } from "../equations/general/general-form";
import { PRIMITIVE } from "../equations/general/operators";
import type { Line } from "../equations/open/line";
import { nodesOf } from "../formula/tree";
import { lagrangeWeights } from "../numerics/lagrange";
import { intervalAt } from "../numerics/binary-search";
import { largest } from "../numerics/vectors";
import { localDamping, modalDamping } from "../space/damping";
import { isModal, type Solution, type Space, type SpaceReader } from "../space/space";
import { onLine } from "../space/window";
import { integrate, type Integral } from "./integrals";
import { invariantsOf } from "./invariants";

/** The rate of absorption is interpolated by the polynomial through this many samples. */
const STENCIL = 6;
/** Three-point Gauss quadrature on [0, 1], which is exact for that polynomial. */
const GAUSS = [-1, 0, 1].map((n) => [0.5 + n * Math.sqrt(0.15), n === 0 ? 4 / 9 : 5 / 18]);
/** The longest interval between samples is a share of the `run`, or of the time of `crossing` the layer. The shortest is a share of that. */
const GAP = { run: 0.02, crossing: 0.3, shortest: 0.02 };
/** Extrapolation from the earlier samples may miss this share of a quantity in one interval. */
const MISS = 1e-6;
/** A state is moved by this share of its size to find how fast the layer changes a quantity. */
const NUDGE = 1e-6;

/** A run with open ends. */
interface Course {
  readonly t: number;
  readonly dt: number;
  solutionAt(t: number): Solution;
}

/** A state before and after the layer alone has acted for a short time. */
type Nudging = (state: Float64Array, t: number) => { states: Float64Array[]; duration: number };

function nudgingIn(space: SpaceReader, { layer, end }: Line["problem"], step: number): Nudging {
  if (!isModal(space)) {
    // These are the states between which a split step damps. A banded method's solutions are in its whole space.
    const halves = [-step / 2, step / 2].map((dt) => localDamping(space as Space, layer, dt));
    return (state, t) => {
      const states = halves.map(() => state.slice());
      halves.forEach((damp, i) => damp(states[i], t));
      return { states, duration: step };
    };
  }
  const rateOf = modalDamping(space, layer);
  return (state, t) => {
    const rate = rateOf(state, t);
    const half = NUDGE * Math.min(end, largest(state) / largest(rate) || end);
    const states = [-half, half].map((dt) => state.map((value, j) => value + dt * rate[j]));
    return { states, duration: 2 * half };
  };
}

/**
 * How much of each conserved quantity has left through open ends: what the margins have gained, and what their layers
 * have absorbed. Neither is taken from what is left inside, so the sum still tests the run.
 */
export class Outflow {
  readonly invariants: readonly Integral[];
  private readonly laws: readonly Integral[];
  /** For the mass of an unknown of second order: its rate, whose integral is zero only until the layer acts. */
  private readonly gains: readonly (Integral | undefined)[];
  private readonly scales: readonly number[];
  private readonly outsideAtStart: readonly number[];
  private readonly times = [0];
  private readonly rates: number[][];
  /** The total absorbed up to each sample, as far as its stencil is complete. */
  private readonly totals: number[][];
  private readonly line: Line["problem"];
  private readonly longest: number;
  private gap: number;
  private nudging?: { space: SpaceReader; of: Nudging };
  private latest?: { solution: Solution; values: number[] };

  constructor(
    { problem: line, crossingTime }: Line,
    private readonly course: Course,
  ) {
    const start = course.solutionAt(0);
    this.line = line;
    this.longest = Math.min(GAP.run * line.end, GAP.crossing * crossingTime);
    const { equation } = line;
    // An antiderivative of a field is not confined to the waves, so a density that has one cannot be shared out.
    this.laws = invariantsOf(line).filter(({ density }) =>
      nodesOf(density).every((node) => node.kind !== "operator" || node.name !== PRIMITIVE),
    );
    this.gains = this.laws.map((law) => {
      const [field, ...others] = nodesOf(law.density).filter((node) => node.kind === "u");
      const { unknown } = equation.fields[field?.index ?? 0];
      const rate = equation.fields.findIndex((own) => own.isRate && own.unknown === unknown);
      return law.name.startsWith("mass") && others.length === 0 && hasRate(equation, unknown)
        ? { name: law.name, integrand: law.integrand, density: fieldLeaf(rate) }
        : undefined;
    });
    this.scales = integrate(this.laws, start, 0).map(({ scale }) => scale);
    this.outsideAtStart = this.outside(start, 0);
    this.rates = [this.rateAt(onLine(start), 0)];
    this.totals = [this.laws.map(() => 0)];
    this.gap = GAP.shortest * this.longest;
    this.invariants = this.laws.map((law, n) => ({
      ...law,
      outflow: (solution, t) => this.at(solution, t)[n],
    }));
  }

  /** Call it after each step, since dense output covers only the last one. */
  follow(): void {
    const { times, rates, scales, line, longest, course } = this;
    for (let last = times[times.length - 1]; last < line.end && scales.length > 0;) {
      const t = last + 1.5 * this.gap < line.end ? last + this.gap : line.end;
      if (t > course.t) return;
      const [expected, found] = [
        this.interpolated(t),
        this.rateAt(onLine(course.solutionAt(t)), t),
      ];
      const miss = largest(
        found.map((rate, n) => ((rate - expected[n]) * (t - last)) / scales[n] || 0),
      );
      const factor = Math.max(0.3, Math.min(1.3, 0.9 * (MISS / miss) ** (1 / (STENCIL + 1))));
      this.gap = Math.max(GAP.shortest * longest, Math.min(longest, factor * this.gap));
      times.push((last = t));
      rates.push(found);
    }
  }

  private at(solution: Solution, t: number): number[] {
    if (this.latest?.solution === solution) return this.latest.values;
    const absorbed = this.absorbedBy(t);
    const values = this.outside(solution, t).map(
      (now, n) => now - this.outsideAtStart[n] + absorbed[n],
    );
    return (this.latest = { solution, values }).values;
  }

  private outside(solution: Solution, t: number): number[] {
    const inside = integrate(this.laws, solution, t);
    return integrate(this.laws, onLine(solution), t).map(({ value }, n) => value - inside[n].value);
  }

  /** How fast the layer takes each quantity from the line. */
  private rateAt(solution: Solution, t: number): number[] {
    const { space, state } = solution;
    if (this.nudging?.space !== space)
      this.nudging = { space, of: nudgingIn(space, this.line, this.course.dt) };
    const { states, duration } = this.nudging.of(state, t);
    const [before, after] = states.map((own) => integrate(this.laws, { space, state: own }, t));
    return this.gains.map(
      (gain, n) =>
        (before[n].value - after[n].value) / duration -
        (gain ? integrate([gain], solution, t)[0].value : 0),
    );
  }

  private interpolated(t: number): number[] {
    const { times, rates } = this;
    const middle = intervalAt(times, t) + 1 - STENCIL / 2;
    const first = Math.max(0, Math.min(times.length - STENCIL, middle));
    const nodes = times.slice(first, first + STENCIL);
    const weights = new Float64Array(nodes.length);
    lagrangeWeights(nodes, t, weights);
    return this.laws.map((_, n) =>
      weights.reduce((sum, weight, i) => sum + weight * rates[first + i][n], 0),
    );
  }

  private absorbedBy(t: number): number[] {
    const { times, totals } = this;
    const carried = (total: readonly number[], from: number, to: number): number[] =>
      GAUSS.reduce(
        (sum, [place, weight]) =>
          this.interpolated(from + place * (to - from)).map(
            (rate, n) => sum[n] + weight * (to - from) * rate,
          ),
        [...total],
      );
    for (let i = totals.length; i + STENCIL < times.length; i++)
      totals.push(carried(totals[i - 1], times[i - 1], times[i]));
    let i = Math.min(totals.length - 1, Math.max(0, intervalAt(times, t)));
    let total = totals[i];
    for (; times[i + 1] < t; i++) total = carried(total, times[i], times[i + 1]);
    return carried(total, times[i], t);
  }
}
