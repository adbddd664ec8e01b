import { conditionsNeeded } from "../../equations/end-needs";
import { sides } from "../../equations/ends";
import { highestOrder, type NormalForm } from "../../equations/normal-form";
import { collect, type Polynomial, type Term } from "../../equations/polynomial";
import type { ScalarProblem } from "../../equations/problem";
import { InputError } from "../../errors";
import { SparseRows, type SparseRow } from "../../numerics/linear/sparse-rows";
import { BandedSystem, type TestRule } from "./assembly";
import { nodalInterpolation } from "./bases/lagrange";
import { closeEnds, type Closure } from "../closure";
import {
  binomialDifference,
  centralDifference,
  compactDifference,
  convolved,
  type Weights,
} from "./difference-weights";
import { Elements } from "./elements";
import { imposeEndRows } from "./spline-fit";
import { conditionStencil, type EndRow } from "../end-rows";
import { atPoints } from "../factor";
import { nodeAt, sampleStart, type Grid } from "../grid";
import { memoized } from "../pointwise-terms";
import type { Space } from "../space";

export interface DifferenceOptions {
  /** The order of accuracy, which is even. */
  readonly order: number;
  readonly compact: boolean;
}

/**
 * Empirical: ghost values are extrapolated to at `most` this order, and to a lower one for an
 * equation of first order. Beyond that the step has a growing mode at the ends.
 */
const EXTRAPOLATION = { most: 6, firstOrder: 4 };

/** The power p of a term u^p·u_x, or nothing for any other term. */
function advectivePower({ factors }: Term): number | undefined {
  return factors.reduce((sum, order) => sum + order) === 1 ? factors.length - 1 : undefined;
}

/**
 * Compact differences multiplied through by the implicit operators of all the equation's
 * derivatives, which leaves it banded. Gives the weights that then stand for each derivative.
 */
function multipliedThrough(form: NormalForm, accuracy: number): (order: number) => Weights {
  const isUsed = (order: number): boolean =>
    Boolean(form.mass[order] || form.linear[order]) ||
    (order === 1 && form.nonlinear.some(advectivePower));
  const orders = form.linear.map((_, order) => order).filter((order) => order > 0 && isUsed(order));
  return memoized((order) =>
    orders
      .filter((other) => other !== order)
      .map((other) => compactDifference(other, accuracy).implicit)
      .reduce(convolved, compactDifference(order, accuracy).explicit),
  );
}

function closureOf(problem: ScalarProblem, reach: number, accuracy: number): Closure | undefined {
  if (accuracy > 2)
    return closeEnds(problem, { most: conditionsNeeded(problem), highestOrder: 2 * reach });
  // A ghost value that no condition determines is set by a high even derivative being zero. Odd
  // ones are unstable, and low ones cost accuracy. A sawtooth carries the error of that row to the other
  // end, so it must be of a higher order than any that is imposed there.
  const imposed = sides.flatMap((side) => problem.ends?.[side].slice(0, reach) ?? []);
  const isTaken = reach > 1 && imposed.some(({ order }) => order === 2 * reach - 2);
  return closeEnds(problem, {
    most: { left: reach, right: reach },
    highestOrder: 2 * reach,
    spare: isTaken ? [2 * reach, 2 * reach - 2] : [2 * reach - 2, 2 * reach],
  });
}

/**
 * Central differences on the nodes, with as many ghost nodes beyond each end as the widest stencil
 * reaches. A term u^p·u_x is written as (u^p·Du + D(u^(p+1)))/(p + 2), which is skew-symmetric and so
 * keeps the discrete energy (Hu and Zheng 2010). Compact differences take it as D(u^(p+1))/(p + 1),
 * since they cannot multiply a derivative. Other products, and the rows next to a fixed end, have
 * explicit differences of the same order.
 */
export function centralDifferences(
  problem: ScalarProblem,
  grid: Grid,
  { order: accuracy, compact }: DifferenceOptions = { order: 2, compact: false },
): Space {
  const narrowest = Math.max(1, Math.ceil(highestOrder(problem.form) / 2));
  const reach = narrowest + accuracy / 2 - 1;
  const explicit = memoized((order) => centralDifference(order, accuracy));
  const tested = compact ? multipliedThrough(problem.form, accuracy) : explicit;
  const testReach = tested(0).length >> 1;
  const fewest = 2 * (reach + testReach) + 1;
  if (accuracy > 2 && grid.intervals < fewest)
    throw new InputError(`These differences need at least ${fewest} intervals.`, {
      field: "intervals",
    });
  const elements = new Elements(nodalInterpolation(reach, grid.h), grid);
  const { size } = elements;
  const ghosts = grid.isPeriodic ? 0 : reach;
  const closure = closureOf(problem, narrowest, accuracy);
  const stencil = (centre: number, order: number, weights: Weights = explicit(order)): SparseRow =>
    weights.flatMap((weight, j) =>
      weight === 0
        ? []
        : [[(centre + j - (weights.length >> 1) + size) % size, weight / grid.h ** order] as const],
    );

  const mostExtrapolated = EXTRAPOLATION[highestOrder(problem.form) > 1 ? "most" : "firstOrder"];
  const extrapolation = binomialDifference(
    Math.min(Math.max(2 * narrowest + 1, Math.min(accuracy, mostExtrapolated)), size - 1),
  );
  const endRows: EndRow[] = sides.flatMap((side) => {
    if (!closure) return [];
    const [outermost, inwards] = side === "left" ? [0, 1] : [size - 1, -1];
    const conditions = closure.rows[side];
    const rows = conditions.map((condition) => ({
      stencil: conditionStencil(condition, (order) => stencil(outermost + inwards * reach, order)),
      value: condition.value,
    }));
    // Where u is given, the equation is not imposed on the end node. The ghost values that nothing
    // else determines are extrapolated.
    const count = reach + Number(conditions[0]?.order === 0);
    for (let from = 0; rows.length < count; from++)
      rows.push({
        stencil: extrapolation.map((weight, j) => [outermost + inwards * (from + j), weight]),
        value: () => 0,
      });
    return rows.map((row, i) => ({ ...row, row: outermost + inwards * i }));
  });
  const taken = new Set(endRows.map(({ row }) => row));
  const rowOf = (i: number, order: number): SparseRow => {
    if (taken.has(i)) return [];
    const isInside = grid.isPeriodic || Math.min(i, size - 1 - i) > ghosts + testReach;
    return stencil(i, order, (isInside ? tested : explicit)(order));
  };
  /** The test functions that apply a difference to values at the nodes. */
  const testOf = (order: number): SparseRows => {
    const columns = Array.from({ length: size }, (): [number, number][] => []);
    for (let i = 0; i < size; i++)
      for (const [column, weight] of rowOf(i, order)) columns[column].push([i, weight]);
    return new SparseRows(size, (i) =>
      columns[i].sort(([a], [b]) => around(a - i) - around(b - i)),
    );
  };
  const around = (offset: number): number =>
    grid.isPeriodic ? offset - size * Math.round(offset / size) : offset;
  const test = testOf(0);
  const fluxTest = problem.form.nonlinear.some(advectivePower) ? testOf(1) : test;
  const trial = memoized(
    (order) =>
      new SparseRows(size, (i) =>
        order === 0 || (i >= ghosts && i < size - ghosts) ? stencil(i, order) : [],
      ),
  );

  const rule: TestRule = {
    size,
    isPeriodic: grid.isPeriodic,
    points: new Float64Array(size).map((_, i) =>
      nodeAt(grid, Math.max(0, Math.min(grid.intervals, i - ghosts))),
    ),
    endRows,
    test,
    trial,
    derivative: compact
      ? (order) => [[trial(0), new SparseRows(size, (i) => rowOf(i, order))]]
      : undefined,
    pieces(nonlinear: Polynomial) {
      const shared = nonlinear.map((term) => {
        const power = advectivePower(term);
        const shares = power === undefined ? 1 : power + (compact ? 1 : 2);
        return { ...term, coefficient: term.coefficient / shares };
      });
      const fluxes = shared
        .filter(advectivePower)
        .map((term) => ({ ...term, factors: term.factors.with(-1, 0) }));
      return [
        { test, terms: atPoints(shared.filter((term) => !compact || !advectivePower(term))) },
        { test: fluxTest, terms: atPoints(collect(fluxes)) },
      ];
    },
  };

  const reader = elements.reader(closure);
  return {
    ...reader,
    sample(state, nodes, order) {
      if (nodes.intervals !== grid.intervals || order > 2 * narrowest)
        return reader.sample(state, nodes, order);
      const values = new Float64Array(size);
      trial(order).multiply(state, values);
      return values.slice(ghosts, size - ghosts);
    },
    fit(start) {
      const values = sampleStart(start, grid);
      if (!closure) return values;
      return imposeEndRows(
        new Float64Array(size).map((_, i) => values[i - ghosts]),
        endRows,
      );
    },
    discretise: (form, linearisation) => new BandedSystem(form, rule, linearisation),
  };
}
