import { sides } from "../../equations/ends";
import { highestOrder } from "../../equations/normal-form";
import { collect, type Polynomial, type Term } from "../../equations/polynomial";
import type { ScalarProblem } from "../../equations/problem";
import { SparseRows, type SparseRow } from "../../numerics/linear/sparse-rows";
import { BandedSystem, type TestRule } from "./assembly";
import { nodalInterpolation } from "./bases/lagrange";
import { closeEnds } from "../closure";
import { Elements } from "./elements";
import { imposeEndRows } from "./spline-fit";
import type { EndRow } from "../end-rows";
import { atPoints } from "../factor";
import { nodeAt, sampleStart, type Grid } from "../grid";
import { memoized } from "../pointwise-terms";
import type { Space } from "../space";

/** The weights of the `order`-th forward difference. */
function binomialDifference(order: number): number[] {
  if (order === 0) return [1];
  const lower = binomialDifference(order - 1);
  return [...lower, 0].map((weight, j) => (lower[j - 1] ?? 0) - weight);
}

/**
 * The second-order central difference for h = 1. For an odd order it is the mean of two
 * neighbouring forward differences.
 */
function centralDifference(order: number): number[] {
  const plain = binomialDifference(order);
  return order % 2 === 0
    ? plain
    : [...plain, 0].map((weight, j) => (weight + (plain[j - 1] ?? 0)) / 2);
}

/** The power p of a term u^p·u_x, or nothing for any other term. */
function advectivePower({ factors }: Term): number | undefined {
  return factors.reduce((sum, order) => sum + order) === 1 ? factors.length - 1 : undefined;
}

/**
 * Central differences on the nodes, with as many ghost nodes beyond each end as the widest stencil
 * reaches. A term u^p·u_x is written as (u^p·Du + D(u^(p+1)))/(p + 2), which is skew-symmetric and so
 * keeps the discrete energy (Hu and Zheng 2010).
 */
export function centralDifferences(problem: ScalarProblem, grid: Grid): Space {
  const reach = Math.max(1, Math.ceil(highestOrder(problem.form) / 2));
  const elements = new Elements(nodalInterpolation(reach, grid.h), grid);
  const { size } = elements;
  const ghosts = grid.isPeriodic ? 0 : reach;
  // A ghost value that no condition determines is set by a high even derivative being zero. Odd
  // ones are unstable, and low ones cost accuracy.
  const closure = closeEnds(problem, {
    most: { left: reach, right: reach },
    highestOrder: 2 * reach,
    spare: [2 * reach - 2, 2 * reach],
  });
  const stencil = (centre: number, order: number): SparseRow =>
    centralDifference(order).flatMap((weight, j, all) =>
      weight === 0
        ? []
        : [[(centre + j - (all.length - 1) / 2 + size) % size, weight / grid.h ** order] as const],
    );

  const endRows: EndRow[] = sides.flatMap((side) => {
    const [outermost, inwards] = side === "left" ? [0, 1] : [size - 1, -1];
    const conditions = closure?.rows[side] ?? [];
    const rows = conditions.map(({ order, value }) => ({
      stencil: stencil(outermost + inwards * reach, order),
      value,
    }));
    // Where u is given, the equation is not imposed on the end node. The ghost value that it would
    // determine is extrapolated.
    const extrapolation = binomialDifference(Math.min(2 * reach + 1, size - 1)).map(
      (weight, j) => [outermost + inwards * j, weight] as const,
    );
    if (conditions[0]?.order === 0) rows.push({ stencil: extrapolation, value: () => 0 });
    return rows.map((row, i) => ({ ...row, row: outermost + inwards * i }));
  });
  const taken = new Set(endRows.map(({ row }) => row));
  const holdsEquation = (i: number): boolean => i >= 0 && i < size && !taken.has(i);
  const test = new SparseRows(size, (i) => (holdsEquation(i) ? [[i, 1]] : []));
  const fluxTest = new SparseRows(size, (i) =>
    [-1, 1].flatMap((side) => {
      const row = grid.isPeriodic ? (i + side + size) % size : i + side;
      return holdsEquation(row) ? [[row, -side / (2 * grid.h)] as const] : [];
    }),
  );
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
    pieces(nonlinear: Polynomial) {
      const skewSymmetric = nonlinear.map((term) => ({
        ...term,
        coefficient: term.coefficient / ((advectivePower(term) ?? -1) + 2),
      }));
      const fluxes = skewSymmetric
        .filter(advectivePower)
        .map((term) => ({ ...term, factors: term.factors.with(-1, 0) }));
      return [
        { test, terms: atPoints(skewSymmetric) },
        { test: fluxTest, terms: atPoints(collect(fluxes)) },
      ];
    },
  };

  const reader = elements.reader(closure);
  return {
    ...reader,
    sample(state, nodes, order) {
      if (nodes.intervals !== grid.intervals || order > 2 * reach)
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
