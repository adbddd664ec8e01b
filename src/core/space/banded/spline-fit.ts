import { sides, type Ends, type Side } from "../../equations/ends";
import type { Field } from "../../formula/field";
import { solveRows } from "../../numerics/linear/band-pattern";
import type { SparseRow } from "../../numerics/linear/sparse-rows";
import type { Elements } from "./elements";
import type { EndRow } from "../end-rows";
import { sampleStart } from "../grid";

/** What a spline's spare unknowns are fitted to at an end: the start's own derivatives, or zeros as in the papers. */
export type EndFit = "derivatives" | "flat";

/** How many more unknowns than knots a spline has at each end. An odd one out goes to the `fuller` end. */
export function spareUnknowns(
  { size, grid }: Elements,
  fuller: Side = "left",
): Record<Side, number> {
  const half = (size - grid.nodeCount) / 2;
  return { left: Math.floor(half), right: Math.floor(half), [fuller]: Math.ceil(half) };
}

/** Interpolates the start at the knots. The spare unknowns take u_x, u_xx, … at each bounded end. */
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

/** Makes a state meet the end rows by changing only the outermost unknowns, one for each row. */
export function imposeEndRows(state: Float64Array, endRows: readonly EndRow[]): Float64Array {
  const rows = Array.from(state, (value, i): { stencil: SparseRow; value: number } => ({
    stencil: [[i, 1]],
    value,
  }));
  for (const { row, stencil, value } of endRows) rows[row] = { stencil, value: value(0) };
  return endRows.length === 0 ? state : solveRows(rows, false);
}

function isClamped(ends: Ends | undefined, side: Side): boolean {
  return ends?.[side].some(({ order, constant }) => order === 1 && constant === 0) ?? false;
}

/** A start that slopes at a clamped end is a tail that the domain cuts off, and its derivatives there are no guide. */
function isSloping(start: Field, x: number, h: number): boolean {
  return Math.abs(start(x, 0, 1)) > 1e-6 * h * Math.abs(start(x, 0, 2));
}
