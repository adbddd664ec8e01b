import type { Problem, Symmetry } from "../equations/problem";
import type { PlacedWave } from "../equations/waves/wave";
import type { Field } from "../formula/field";
import { lagrangeWeights } from "../numerics/lagrange";
import { createGrid } from "../space/grid";
import { continuationOf } from "../space/fourier/continuation";
import { realFields, type Solution } from "../space/space";
import { foldedPlace, isBeyondWall } from "./mirror";

/** One real field on the whole line, at one time. */
export type Curve = (x: number) => number;

/** The interval in which a field is kept unchanged, and the lengths over which it fades out on the left and on the right. */
export interface FadeWindow {
  readonly from: number;
  readonly to: number;
  readonly fades: readonly [left: number, right: number];
}

/** The fade exp(−s⁶) is below 1e-15 from this many of its lengths on. */
export const FADE_REACH = 1.81;
/** The stencil of the Lagrange interpolation, and how many times finer its samples are than the solution's grid. */
const INTERPOLATION = { nodes: Array.from({ length: 12 }, (_, n) => n - 5), refinement: 4 };

/** Continues the real field with this index across the periodic boundary or the walls, and as zero beyond fixed ends. */
export function beyondEnds(
  { domain, symmetry }: Pick<Problem, "domain" | "symmetry">,
  index: number,
  inside: Curve,
): Curve {
  const { sign, jump, isMirrored } = continuationOf(symmetry, index);
  if (isMirrored)
    return (x) => (isBeyondWall(domain, x) ? sign : 1) * inside(foldedPlace(domain, x));
  return (x) => {
    const laps = Math.floor((x - domain.left) / domain.length);
    if (laps !== 0 && !domain.isPeriodic) return 0;
    return sign ** laps * inside(x - laps * domain.length) + laps * jump;
  };
}

/** The same for a field's values at the nodes of a grid, as a function of the node's index. */
export function samplesBeyondEnds(values: Float64Array, index: number, symmetry?: Symmetry): Curve {
  const length = values.length - (symmetry?.hasWalls ? 1 : 0);
  const domain = { left: 0, length, isPeriodic: true };
  return beyondEnds({ domain, symmetry }, index, (node) => values[node]);
}

/**
 * The real fields of a solution on a periodic domain. They are interpolated locally, which is far cheaper than a Fourier
 * sum.
 */
export function curvesOf(problem: Problem, solution: Solution): Curve[] {
  const { nodes, refinement } = INTERPOLATION;
  const grid = createGrid(problem.domain, refinement * solution.space.grid.intervals);
  const weights = new Float64Array(nodes.length);
  return realFields(solution).map(({ space, state }, index) => {
    const sampleAt = samplesBeyondEnds(space.sample(state, grid, 0), index, problem.symmetry);
    return (x) => {
      const position = (x - grid.left) / grid.h;
      const node = Math.floor(position);
      lagrangeWeights(nodes, position - node, weights);
      return nodes.reduce((sum, step, n) => sum + weights[n] * sampleAt(node + step), 0);
    };
  });
}

/** The fields, faded smoothly to zero outside the window. With kinks, the first field fades to their outer levels. */
export function faded(
  curves: readonly Curve[],
  { from, to, fades }: FadeWindow,
  waves: readonly PlacedWave[],
): Field[] {
  const levels = waves.toSorted((a, b) => a.at - b.at).flatMap(({ wave }) => wave.levels ?? []);
  return curves.map((curve, index) => {
    const value: Curve = (x) => {
      const beyond = Math.max((from - x) / fades[0], (x - to) / fades[1]);
      if (beyond <= 0) return curve(x);
      const rest = (index === 0 && levels.at(x < from ? 0 : -1)) || 0;
      return beyond > FADE_REACH ? rest : rest + (curve(x) - rest) * Math.exp(-(beyond ** 6));
    };
    return withDerivatives(value, Math.min(...fades) / 500);
  });
}

/** A curve as a field, whose derivatives are central differences of fourth order with this step. */
function withDerivatives(curve: Curve, step: number): Field {
  const field: Field = (x, t, order = 0) => {
    if (order === 0) return curve(x);
    const across = (reach: number): number =>
      field(x + reach, t, order - 1) - field(x - reach, t, order - 1);
    return (8 * across(step) - across(2 * step)) / (12 * step);
  };
  return field;
}
