// What a stencil finds beyond the ends of the grid.
import { sides, weightsOf, type EndCondition, type Ends, type Side } from "../../equations/ends";
import { hasScalarEnds, type Problem } from "../../equations/problem";
import { InputError } from "../../errors";
import { solveRows } from "../../numerics/linear/band-pattern";
import { closeEnds } from "../../space/closure";
import { continuationOf } from "../../space/fourier/continuation";
import type { Grid } from "../../space/grid";
import { ordersUpTo } from "../../space/space";

/** The value at a node beyond an end: Σ weight · u[node] + Σ weight · value(t). */
export interface Ghost {
  readonly node: number;
  readonly from: readonly (readonly [node: number, weight: number])[];
  readonly data: readonly (readonly [value: (t: number) => number, weight: number])[];
}

export interface Held {
  readonly field: number;
  readonly node: number;
  readonly value: (t: number) => number;
}

export interface Edges {
  /** How many ghost nodes lie beyond each end. */
  readonly margin: number;
  /** For each real field. */
  readonly ghosts: readonly (readonly Ghost[])[];
  /** The end nodes at which a field is given, in place of the scheme. */
  readonly held: readonly Held[];
  readonly ends?: Ends;
  readonly notes: readonly string[];
}

/** The rate of an end value is a difference over this fraction of the run. */
const RATE_INTERVAL = 1e-6;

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
  const onPower = (condition: EndCondition, power: number): number =>
    (weightsOf(condition) ?? []).reduce(
      (sum, [order, weight]) =>
        order === power
          ? sum + weight * factorial(order) * (inwards * grid.h) ** (condition.order - order)
          : sum,
      0,
    );
  return beyond(grid, side, margin).map((node, k) => {
    // The weights are those that are exact for each power of the distance from the end.
    const weights = solveRows(
      powers.map((power) => ({
        stencil: [
          ...ordersUpTo(count - 1).map((i) => [i, i ** power] as const),
          ...conditions.map((condition, i) => [count + i, onPower(condition, power)] as const),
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

/** The conditions on one real field. Those on a rate are the time derivatives of those on its unknown. */
export function conditionsOn(
  { equation: { fields, isComplex }, end }: Problem,
  conditions: readonly EndCondition[],
  field: number,
): EndCondition[] {
  const { isRate } = fields[field];
  const source = isRate ? field - (isComplex ? 2 : 1) : field;
  const own = conditions.filter((condition) => (condition.field ?? 0) === source);
  if (!isRate) return own;
  const span = RATE_INTERVAL * end;
  return own.map((condition) => ({
    ...condition,
    constant: condition.constant === undefined ? undefined : 0,
    value(t) {
      const from = Math.max(0, t - span);
      return (condition.value(t + span) - condition.value(from)) / (t + span - from);
    },
  }));
}

/** The edges for a stencil that reaches so many nodes to each side. */
export function edgesOf(problem: Problem, grid: Grid, reach: Record<Side, number>): Edges {
  const margin = Math.max(reach.left, reach.right);
  const { fields } = problem.equation;
  if (!problem.ends) {
    const ghosts = fields.map((_, field) => images(problem, grid, field, margin));
    return { margin, ghosts, held: [], notes: [] };
  }
  const room = (side: Side, conditions = problem.ends?.[side] ?? []): number =>
    Math.max(reach[side], Number(givesValue(conditions)));
  const closure = hasScalarEnds(problem)
    ? closeEnds(problem, {
        most: { left: room("left"), right: room("right") },
        highestOrder: 2 * margin,
      })
    : undefined;
  const { ends } = closure ?? { ends: requireOneFieldEach(problem, problem.ends) };
  const notes = new Set(closure && [closure.note]);
  const held: Held[] = [];
  const ghosts = fields.map(({ name, isRate }, field) =>
    sides.flatMap((side) => {
      const own = conditionsOn(problem, ends[side], field);
      if (own.length > room(side, own))
        throw new InputError(
          `The scheme reaches too few nodes to the ${side} to take the conditions on ${name} there. Use a wider stencil, or the method auto.`,
          { field: "method.scheme" },
        );
      const slopes = own.filter(({ order }) => order > 0);
      const used = reach[side] - Number(givesValue(own));
      const count = Math.max(2, used + 1, ...slopes.map(({ order }, i) => order - i));
      if (used > 0 && !isRate)
        notes.add(
          `Beyond the ${side} end the stencil finds${problem.equation.unknowns.length > 1 ? ` for ${name}` : ""} the polynomial through the ${count} nearest nodes${slopes.length > 0 ? " that meets the conditions on derivatives there" : ""}. This can lower the order.`,
        );
      if (givesValue(own))
        held.push({ field, node: side === "left" ? 0 : grid.intervals, value: own[0].value });
      return extrapolated(grid, side, count, slopes, margin);
    }),
  );
  return { margin, ghosts, held, ends, notes: [...notes] };
}

function requireOneFieldEach({ equation }: Problem, ends: Ends): Ends {
  for (const side of sides) {
    const other = ends[side].find(
      (own) => !weightsOf(own) || equation.fields[own.field ?? 0].isRate,
    );
    if (other)
      throw new InputError(
        `A typed scheme takes only end conditions that are linear in one real field and its derivatives in space, and that on ${other.key} at the ${side} end is not. The method auto takes any.`,
        { field: `boundary.${side}.${other.key}` },
      );
  }
  return ends;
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
