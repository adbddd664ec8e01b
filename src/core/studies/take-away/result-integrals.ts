import type { Problem } from "../../equations/problem";
import { nodesOf } from "../../formula/tree";
import { integrate, type Integral } from "../../measure/integrals";
import { intervalAt } from "../../numerics/binary-search";
import { createGrid, nodeAt, type Grid } from "../../space/grid";
import type { Solution, Space } from "../../space/space";
import type { ResultGrid } from "./result-grid";

/** Derivatives come from the polynomial through this many points on each side, as central differences of order 8 do. */
const REACH = 4;
/** Uneven points are interpolated on an even grid that is this many times as fine. */
const FINER = 8;

/** The `order`-th derivative at x of the polynomial through some points, by Newton's divided differences. */
function derivativeThrough(
  xs: readonly number[],
  ys: readonly number[],
  x: number,
  order: number,
): number {
  const divided = [...ys];
  for (let k = 1; k < xs.length; k++)
    for (let i = xs.length - 1; i >= k; i--)
      divided[i] = (divided[i] - divided[i - 1]) / (xs[i] - xs[i - k]);
  const derivatives = new Float64Array(order + 1);
  for (let i = xs.length - 1; i >= 0; i--)
    for (let m = order; m >= 0; m--)
      derivatives[m] = derivatives[m] * (x - xs[i]) + (m > 0 ? m * derivatives[m - 1] : divided[i]);
  return derivatives[order];
}

/** The grid whose trapezoid sum is the usual one for these points: their own if they are nodes or cell centres. */
function summedOn({ x, intervals, isEven }: ResultGrid, { domain }: Problem): Grid {
  if (isEven && x.length === intervals)
    if (
      domain.isPeriodic ||
      Math.abs(x[0] - domain.left - domain.length / intervals / 2) < 1e-9 * domain.length
    )
      return createGrid({ ...domain, left: x[0], isPeriodic: true }, intervals);
  return createGrid(domain, isEven ? intervals : FINER * intervals);
}

/** The integrals of values at points. One is left out if it needs a field that is missing, or an operator. */
export function resultIntegrals(
  integrals: readonly Integral[],
  points: ResultGrid,
  fields: readonly (readonly number[] | undefined)[],
  problem: Problem,
): Record<string, number> {
  const { domain, symmetry, end } = problem;
  const isKnown = ({ density }: Integral): boolean =>
    nodesOf(density).every(
      (node) => node.kind !== "operator" && (node.kind !== "u" || fields[node.index ?? 0]),
    );
  const known = points.isWhole && points.x.length > 2 * REACH ? integrals.filter(isKnown) : [];
  const grid = summedOn(points, problem);
  const wrap = (values: readonly number[], sign: number, jump: number): readonly number[] =>
    domain.isPeriodic
      ? [
          ...values.slice(-REACH - 1).map((value) => sign * (value - jump)),
          ...values,
          ...values.slice(0, REACH + 1).map((value) => sign * value + jump),
        ]
      : values;
  const xs = wrap(points.x, 1, domain.length);
  const views = problem.equation.fields.map((_, index): Solution => {
    const ys = wrap(fields[index] ?? [], symmetry?.signs[index] ?? 1, symmetry?.jumps[index] ?? 0);
    const sample: Space["sample"] = (_state, on, order) =>
      Float64Array.from({ length: on.nodeCount }, (_, i) => {
        const x = nodeAt(on, i);
        const below = intervalAt(xs, x);
        const nearest = below + Number(xs[below + 1] - x < x - xs[below]);
        const from = Math.max(0, Math.min(nearest - REACH, xs.length - 2 * REACH - 1));
        const to = from + 2 * REACH + 1;
        return derivativeThrough(xs.slice(from, to), ys.slice(from, to), x, order);
      });
    // An integral asks no more of a space than its grid and its samples.
    return { space: { grid, sample } as Space, state: new Float64Array() };
  });
  const whole = { ...views[0], space: { ...views[0].space, split: () => views } };
  const values = integrate(known, whole, end);
  return Object.fromEntries(known.map(({ name }, i) => [name, values[i].value]));
}
