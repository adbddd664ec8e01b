import { weightsOf, type EndCondition } from "../equations/ends";
import { Breakdown, InputError } from "../errors";
import { SparseRows, type SparseRow } from "../numerics/linear/sparse-rows";
import type { System } from "./space";

/** A row of the system that holds a condition instead of the equation. */
export interface EndRow {
  readonly row: number;
  readonly stencil: SparseRow;
  readonly value: (t: number) => number;
}

/**
 * The value of a homogeneous condition. A system may have one at every knot, so these are
 * recognised and never called.
 */
export const homogeneous: EndRow["value"] = () => 0;

/** The stencil of a plain or a Robin condition, from those of the derivatives at its end. */
export function conditionStencil(
  condition: EndCondition,
  stencilOf: (order: number) => SparseRow,
): SparseRow {
  if (!condition.relation) return stencilOf(condition.order);
  const weights = weightsOf(condition);
  if (!weights)
    throw new Error("A problem with a normal form has only plain and Robin conditions.");
  const sums = new Map<number, number>();
  for (const [order, weight] of weights)
    for (const [column, value] of stencilOf(order))
      sums.set(column, (sums.get(column) ?? 0) + weight * value);
  return [...sums].sort(([a], [b]) => a - b);
}

export function endResidualWriter(endRows: readonly EndRow[]): System["writeEndResiduals"] {
  const stencils = new SparseRows(endRows.length, (i) => endRows[i].stencil);
  const present = new Float64Array(endRows.length);
  const rows = Int32Array.from(endRows, ({ row }) => row);
  const valued = endRows.filter(({ value }) => value !== homogeneous);
  return (state, t, into) => {
    stencils.multiply(state, present);
    for (let i = 0; i < rows.length; i++) into[rows[i]] = -present[i];
    for (const { row, value } of valued) into[row] += value(t);
  };
}

export const SINGULAR_PIVOT = 1e-14;

/** Refuses a system that is singular from the start. One that becomes so later is a breakdown. */
export function checkPivot(
  pivot: number,
  isFirst: boolean,
  hasEnds: boolean,
  isExplicit: boolean,
): void {
  if (!isFirst && pivot === 0)
    throw new Breakdown("The linear system of a step became singular. Try a shorter time step.");
  if (!isFirst || !(pivot < SINGULAR_PIVOT)) return;
  if (isExplicit) {
    throw new InputError(
      "On this grid and with these ends the mass matrix is singular, so the time rule must be implicit.",
      { field: "method.time" },
    );
  }
  if (!hasEnds)
    throw new InputError(
      "The system is singular to working precision on this grid. Try fewer intervals.",
      { field: "intervals" },
    );
  throw new InputError(
    "These end conditions make the system singular. Give fewer conditions, and the method adds a stable set.",
    { field: "boundary" },
  );
}
