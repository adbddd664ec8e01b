// What a stencil finds beyond the ends of the grid.
import { sides, type EndCondition, type Ends, type Side } from "../../equations/ends";
import type { Problem } from "../../equations/problem";
import { requireScalar } from "../../equations/require-scalar";
import { solveRows } from "../../numerics/linear/band-pattern";
import { closeEnds, ordersUpTo } from "../../space/closure";
import { continuationOf } from "../../space/fourier/continuation";
import type { Grid } from "../../space/grid";

/** The value at a node beyond an end: Σ weight · u[node] + Σ weight · value(t). */
export interface Ghost {
  readonly node: number;
  readonly from: readonly (readonly [node: number, weight: number])[];
  readonly data: readonly (readonly [value: (t: number) => number, weight: number])[];
}

export interface Edges {
  /** How many ghost nodes lie beyond each end. */
  readonly margin: number;
  /** For each real field. */
  readonly ghosts: readonly (readonly Ghost[])[];
  /** The end nodes at which u is given, in place of the scheme. */
  readonly held: readonly { readonly node: number; readonly value: (t: number) => number }[];
  readonly ends?: Ends;
  readonly notes: readonly string[];
}

const beyond = ({ nodeCount }: Grid, side: Side, margin: number): number[] =>
  Array.from({ length: margin }, (_, k) => (side === "left" ? -1 - k : nodeCount + k));

/** Periodic images, or mirror images in a wall. */
export function images(problem: Problem, grid: Grid, field: number, margin: number): Ghost[] {
  const { isMirrored, sign, jump } = continuationOf(problem.symmetry, field);
  const { intervals } = grid;
  return sides.flatMap((side) =>
    beyond(grid, side, margin).map((node): Ghost => {
      const mirrored = node < 0 ? -node : 2 * intervals - node;
      const image = isMirrored ? mirrored : node - Math.sign(node) * intervals;
      const data = jump === 0 ? [] : [[() => jump, node < 0 ? -sign : 1] as const];
      return { node, from: [[image, sign]], data };
    }),
  );
}

/** The values of the polynomial that passes through the `count` nodes nearest to an end, and has these derivatives there. */
export function extrapolated(
  grid: Grid,
  side: Side,
  count: number,
  conditions: readonly EndCondition[],
  margin: number,
): Ghost[] {
  const [end, inwards] = side === "left" ? [0, 1] : [grid.intervals, -1];
  const powers = ordersUpTo(count + conditions.length - 1);
  const factorial = (order: number): number => (order < 2 ? 1 : order * factorial(order - 1));
  return beyond(grid, side, margin).map((node, k) => {
    // The weights are those that are exact for each power of the distance from the end.
    const weights = solveRows(
      powers.map((power) => ({
        stencil: [
          ...ordersUpTo(count - 1).map((i) => [i, i ** power] as const),
          ...conditions.map(
            ({ order }, i) => [count + i, order === power ? factorial(order) : 0] as const,
          ),
        ],
        value: (-1 - k) ** power,
      })),
      false,
    );
    return {
      node,
      from: ordersUpTo(count - 1).map((i) => [end + inwards * i, weights[i]]),
      data: conditions.map(({ order, value }, i) => [
        value,
        weights[count + i] * (inwards * grid.h) ** order,
      ]),
    };
  });
}

export const givesValue = (conditions: readonly EndCondition[]): boolean =>
  conditions[0]?.order === 0;

/** The edges for a stencil that reaches so many nodes to each side. */
export function edgesOf(problem: Problem, grid: Grid, reach: Record<Side, number>): Edges {
  const margin = Math.max(reach.left, reach.right);
  const room = (side: Side): number =>
    Math.max(reach[side], Number(givesValue(problem.ends?.[side] ?? [])));
  const closure = problem.ends
    ? closeEnds(requireScalar(problem, "Between fixed ends a typed scheme"), {
        most: { left: room("left"), right: room("right") },
        highestOrder: 2 * margin,
      })
    : undefined;
  if (!closure) {
    const ghosts = problem.equation.fields.map((_, field) => images(problem, grid, field, margin));
    return { margin, ghosts, held: [], notes: [] };
  }
  const { ends } = closure;
  const notes = [closure.note];
  const ghosts = sides.flatMap((side) => {
    const slopes = ends[side].filter(({ order }) => order > 0);
    const used = reach[side] - Number(givesValue(ends[side]));
    const count = Math.max(2, used + 1, ...slopes.map(({ order }, i) => order - i));
    if (used > 0)
      notes.push(
        `Beyond the ${side} end the stencil finds the polynomial through the ${count} nearest nodes${slopes.length > 0 ? " that meets the conditions on derivatives there" : ""}. This can lower the order.`,
      );
    return extrapolated(grid, side, count, slopes, margin);
  });
  const held = sides.flatMap((side) =>
    givesValue(ends[side])
      ? { node: side === "left" ? 0 : grid.intervals, value: ends[side][0].value }
      : [],
  );
  return { margin, ghosts: [ghosts], held, ends, notes };
}

/** The part of a ghost's value that comes from the end conditions. */
export function dataOf({ data }: Ghost, t: number): number {
  let sum = 0;
  for (let i = 0; i < data.length; i++) sum += data[i][1] * data[i][0](t);
  return sum;
}

/** Fills the margins of a vector whose node 0 is at `margin`. Given `since`, the vector is the change from that time to t. */
export function fillGhosts(
  padded: Float64Array,
  ghosts: readonly Ghost[],
  margin: number,
  t: number,
  since?: number,
): void {
  for (const ghost of ghosts) {
    const { node, from } = ghost;
    let sum = dataOf(ghost, t) - (since === undefined ? 0 : dataOf(ghost, since));
    for (let i = 0; i < from.length; i++) sum += from[i][1] * padded[margin + from[i][0]];
    padded[margin + node] = sum;
  }
}
