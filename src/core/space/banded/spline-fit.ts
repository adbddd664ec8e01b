import { sides, type Ends, type Side } from "../../equations/ends";
import type { Field } from "../../formula/field";
import { solveRows } from "../../numerics/linear/band-pattern";
import type { SparseRow } from "../../numerics/linear/sparse-rows";
import type { Elements } from "./elements";
import type { EndRow } from "../end-rows";
import { sampleStart } from "../grid";

/**
 * The end derivatives of an interpolating spline: those of the initial data, or zeros as in the
 * papers.
 */
export type EndFit = "derivatives" | "flat";

/**
 * How many more unknowns than knots a spline has at each end. If their total is odd, `extraSide`
 * has one more.
 */
export function spareUnknowns(
  { size, grid }: Elements,
  extraSide: Side = "left",
): Record<Side, number> {
  const half = (size - grid.nodeCount) / 2;
  return { left: Math.floor(half), right: Math.floor(half), [extraSide]: Math.ceil(half) };
}

/**
 * Interpolates the initial data at the knots. The extra unknowns are determined by u_x, u_xx, … at
 * each end.
 */
export function interpolateAtKnots(
  elements: Elements,
  start: Field,
  ends?: Ends,
  fit?: EndFit,
): Float64Array {
  const { grid } = elements;
  const knots = Array.from(sampleStart(start, grid), (value, i) => ({
    stencil: elements.stencil(elements.locate(i), 0),
    value,
  }));
  const [left, right] = sides.map((side) => {
    const point = elements.endOf(side);
    const x = elements.xOf(point);
    const slopes = Array.from({ length: spareUnknowns(elements)[side] }, (_, i) =>
      start(x, 0, i + 1),
    );
    const isFlat =
      fit === "flat" ||
      !slopes.every(Number.isFinite) ||
      (isClamped(ends, side) && isSloping(start, x, grid.h));
    return slopes.map((value, i) => ({
      stencil: elements.stencil(point, i + 1),
      value: isFlat ? 0 : value,
    }));
  });
  return solveRows([...left, ...knots, ...right], grid.isPeriodic);
}

/**
 * Imposes the boundary conditions at t = 0 by changing only the outermost unknowns, one for each
 * condition.
 */
export function imposeEndRows(state: Float64Array, endRows: readonly EndRow[]): Float64Array {
  const rows = Array.from(state, (value, i): { stencil: SparseRow; value: number } => ({
    stencil: [[i, 1]],
    value,
  }));
  for (const { row, stencil, value } of endRows) rows[row] = { stencil, value: value(0) };
  return endRows.length === 0 ? state : solveRows(rows, false);
}

function isClamped(ends: Ends | undefined, side: Side): boolean {
  return (
    ends?.[side].some(
      ({ order, constant, relation }) => order === 1 && !relation && constant === 0,
    ) ?? false
  );
}

/**
 * Initial data with a slope at a clamped end are a tail that the domain has cut off. Their
 * derivatives there contradict the boundary condition, so they are not used.
 */
function isSloping(start: Field, x: number, h: number): boolean {
  return Math.abs(start(x, 0, 1)) > 1e-6 * h * Math.abs(start(x, 0, 2));
}
