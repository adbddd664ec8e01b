import type { NormalForm } from "../equations/normal-form";
import { addValues, orderOf, ordersIn } from "../equations/polynomial";
import { BandedMatrix } from "../numerics/banded-matrix";
import { CyclicMatrix } from "../numerics/cyclic-matrix";
import type { Matrix } from "../numerics/matrix";
import { SparseRows, type SparseRow } from "../numerics/sparse-rows";
import { addScaled, vectors } from "../numerics/vectors";
import type { Linearisation } from "./linearisations";
import type { LinearisedTerms, MatrixSpace } from "./space";

/** A row of the system that holds an end condition. */
export interface EndRow {
  readonly row: number;
  readonly stencil: SparseRow;
  readonly value: (t: number) => number;
}

/** How the equation is tested: its residual is sampled at points, and the samples are weighted into rows. */
export interface TestRule {
  readonly size: number;
  readonly isPeriodic: boolean;
  readonly points: Float64Array;
  /** For each point, its weight in each row. */
  readonly weights: SparseRows;
  /** For each point, the stencil of the `order`-th derivative of u. */
  trial(order: number): SparseRows;
  readonly endRows: readonly EndRow[];
}

type System = Pick<MatrixSpace, "createMassMatrix" | "createTerms" | "writeEndGaps">;

/** The method of weighted residuals: builds Mc′ + F(c, t) = 0 from the normal form and a test rule. */
export function assemble(form: NormalForm, rule: TestRule): System {
  const { weights, endRows } = rule;
  const isUsed = (order: number): boolean =>
    Boolean(form.mass[order] || form.linear[order]) || ordersIn(form.nonlinear).includes(order);
  const trials = new Map(
    [...form.linear.keys()].filter(isUsed).map((order) => [order, rule.trial(order)]),
  );
  const endStencils = new SparseRows(endRows.length, (i) => endRows[i].stencil);
  const endPlaces = new SparseRows(endRows.length, (i) => [[endRows[i].row, 1]]);
  const products = [...trials.values()].map((trial) => [weights, trial] as const);
  const createMatrix = matrixShape(rule.size, rule.isPeriodic, [
    ...products,
    [endPlaces, endStencils],
  ]);
  const constantMatrix = (coefficients: readonly number[]): Matrix => {
    const matrix = createMatrix();
    for (const [order, trial] of trials)
      weights.addTransposedProduct(coefficients[order] ?? 0, undefined, trial, matrix);
    return matrix;
  };
  const endValues = new Float64Array(endRows.length);

  return {
    createMassMatrix() {
      const matrix = constantMatrix(form.mass);
      endPlaces.addTransposedProduct(1, undefined, endStencils, matrix);
      return matrix;
    },
    createTerms: (linearisation) =>
      linearisedTerms(form, rule, trials, constantMatrix(form.linear), linearisation),
    writeEndGaps(state, t, into) {
      endStencils.multiply(state, endValues);
      for (let i = 0; i < endRows.length; i++)
        into[endRows[i].row] = endRows[i].value(t) - endValues[i];
    },
  };
}

/** Makes empty matrices with the narrowest band that holds each of the products leftᵀ · right. */
export function matrixShape(
  size: number,
  isPeriodic: boolean,
  products: readonly (readonly [left: SparseRows, right: SparseRows])[],
): () => Matrix {
  let lower = 0;
  let upper = 0;
  for (const [left, right] of products) {
    left.visitProduct(right, (row, column) => {
      const offset = column - row - (isPeriodic ? size * Math.round((column - row) / size) : 0);
      lower = Math.max(lower, -offset);
      upper = Math.max(upper, offset);
    });
  }
  return () =>
    isPeriodic
      ? new CyclicMatrix(size, Math.max(lower, upper))
      : new BandedMatrix(size, lower, upper);
}

function linearisedTerms(
  form: NormalForm,
  { points, weights }: TestRule,
  trials: ReadonlyMap<number, SparseRows>,
  linearMatrix: Matrix,
  linearisation: Linearisation,
): LinearisedTerms {
  const standIn = linearisation(form.nonlinear);
  const frozenOrders = ordersIn([
    ...standIn.offset,
    ...standIn.slopes.flatMap((slope) => slope.coefficient),
  ]);
  const [offset, residual, sampled, ...derivatives] = vectors(
    4 + orderOf(form.nonlinear),
    points.length,
  );
  const parts = [...trials].map(([order, trial]) => {
    const coefficient = standIn.slopes.find((slope) => slope.order === order)?.coefficient;
    return { order, trial, coefficient, values: new Float64Array(points.length) };
  });
  const frozenParts = parts.filter(({ order }) => frozenOrders.includes(order));
  const activeParts = parts.filter(({ order, coefficient }) => coefficient || form.linear[order]);

  return {
    linearise(about) {
      for (const { order, trial } of frozenParts) trial.multiply(about, derivatives[order]);
      for (const { coefficient, values } of parts)
        if (coefficient) addValues(coefficient, derivatives, values.fill(0));
      addValues(standIn.offset, derivatives, offset.fill(0));
    },
    addToMatrix(scale, matrix) {
      addScaled(matrix.entries, scale, linearMatrix.entries);
      for (const { coefficient, values, trial } of parts)
        if (coefficient) weights.addTransposedProduct(scale, values, trial, matrix);
    },
    addToVector(scale, state, t, into) {
      residual.set(offset);
      for (const { order, trial, values } of activeParts) {
        trial.multiply(state, sampled);
        const constant = form.linear[order];
        for (let i = 0; i < points.length; i++) residual[i] += (constant + values[i]) * sampled[i];
      }
      if (form.forcing)
        for (let i = 0; i < points.length; i++) residual[i] -= form.forcing(points[i], t);
      weights.addTransposed(scale, residual, into);
    },
  };
}
