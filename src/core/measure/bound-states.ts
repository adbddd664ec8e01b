// The bound states of −ψ″ + Vψ = λψ for a potential that is given at evenly spaced points.
import { bisect } from "../numerics/roots";
import { addScaled, dot, largest } from "../numerics/vectors";

/**
 * A potential at points that are `spacing` apart. A periodic one leaves out its right end; any other has ψ = 0 beyond
 * both ends.
 */
export interface Well {
  readonly potential: Float64Array;
  readonly spacing: number;
  readonly isPeriodic: boolean;
}

/** Levels are found to this fraction of the well's range. */
const PRECISION = 1e-10;
const INVERSE_ITERATIONS = 2;

/**
 * Numerov's rule makes the equation −y[i−1] + d[i]·y[i] − y[i+1] = 0, to fourth order, with y = (1 − b)ψ,
 * d = (2 + 10b)/(1 − b) and b = h²(V − λ)/12. This is the LDLᵀ factorisation of that matrix, whose corners are −1 if
 * the well is periodic. By Sylvester's law of inertia it has one negative pivot for each level below λ.
 */
class NumerovFactors {
  private readonly pivots: Float64Array;
  /** The last column, which the corners fill in. */
  private readonly border: Float64Array;

  constructor(private readonly well: Well) {
    [this.pivots, this.border] = [0, 1].map(() => new Float64Array(well.potential.length));
  }

  /** Factors at λ, and counts the levels below it. */
  countBelow(level: number): number {
    const { pivots, border, well } = this;
    const last = pivots.length - 1;
    const weight = well.spacing ** 2 / 12;
    const diagonal = (i: number): number => 12 / (1 - weight * (well.potential[i] - level)) - 10;
    let [count, corner, reciprocal, fill] = [0, diagonal(last), 0, well.isPeriodic ? -1 : 0];
    for (let i = 0; i < last; i++) {
      pivots[i] = diagonal(i) - reciprocal || Number.EPSILON;
      if (pivots[i] < 0) count++;
      reciprocal = 1 / pivots[i];
      border[i] = i === last - 1 ? fill - 1 : fill;
      corner -= border[i] * border[i] * reciprocal;
      // Numbers below this are denormal once squared, which is very slow.
      fill = Math.abs(fill) < 1e-100 ? 0 : fill * reciprocal;
    }
    pivots[last] = corner || Number.EPSILON;
    return count + Number(corner < 0);
  }

  /** Solves in place, with the last factors. */
  solve(values: Float64Array): void {
    const { pivots, border } = this;
    const last = pivots.length - 1;
    for (let i = 0; i < last; i++) {
      if (i > 0) values[i] += values[i - 1] / pivots[i - 1];
      values[last] -= (border[i] * values[i]) / pivots[i];
    }
    values[last] /= pivots[last];
    for (let i = last - 1; i >= 0; i--)
      values[i] =
        (values[i] + (i < last - 1 ? values[i + 1] : 0) - border[i] * values[last]) / pivots[i];
  }
}

export function countLevelsBelow(well: Well, level: number): number {
  return new NumerovFactors(well).countBelow(level);
}

/** The lowest levels, from the deepest up. */
export function lowestLevels(well: Well, count: number): number[] {
  const factors = new NumerovFactors(well);
  const { potential, spacing } = well;
  const bottom = potential.reduce((a, b) => Math.min(a, b));
  // An upper bound: the levels lie below those of a constant potential at the maximum of this one.
  const top =
    potential.reduce((a, b) => Math.max(a, b)) +
    ((Math.PI * (count + 1)) / (spacing * potential.length)) ** 2;
  return Array.from({ length: count }, (_, n) =>
    bisect((level) => factors.countBelow(level) <= n, bottom, top, PRECISION * (top - bottom)),
  );
}

/** The state at each level, by inverse iteration, scaled to a largest size of 1. States that share a level are orthogonal. */
export function statesAt(well: Well, levels: readonly number[]): Float64Array[] {
  const factors = new NumerovFactors(well);
  const states: Float64Array[] = [];
  for (const level of levels) {
    factors.countBelow(level);
    // The first guess has no symmetry and differs for each level, so that it has a component along every state.
    const state = well.potential.map(
      (_, i, { length }) =>
        Math.exp(i / length) + Math.sin((i * (states.length + 1) * Math.PI) / length),
    );
    for (let pass = 0; pass < INVERSE_ITERATIONS; pass++) {
      factors.solve(state);
      for (const lower of states) addScaled(state, -dot(state, lower) / dot(lower, lower), lower);
      const size = largest(state);
      for (let i = 0; i < state.length; i++) state[i] /= size;
    }
    states.push(state);
  }
  return states;
}
