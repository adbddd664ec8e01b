import { sides, type Ends, type Side } from "../equations/ends";
import type { Field } from "../formula/field";
import { SparseRows, type SparseRow } from "../numerics/sparse-rows";
import { matrixShape, type EndRow } from "./assembly";
import type { Elements } from "./elements";
import { sampleStart } from "./grid";

interface Row {
  readonly stencil: SparseRow;
  readonly value: number;
}

/** Interpolates the start at the knots. The spare unknowns take u_x, u_xx, … at each bounded end. */
export function interpolateAtKnots(elements: Elements, start: Field, ends?: Ends): Float64Array {
  const { grid } = elements;
  const knots = Array.from(sampleStart(start, grid), (value, i) => ({
    stencil: elements.stencil(elements.locate(i), 0),
    value,
  }));
  const spare = (elements.size - knots.length) / 2;
  const [left, right] = sides.map((side) => {
    const point = elements.locate(side === "left" ? 0 : grid.intervals);
    const slopes = endDerivatives(start, elements.xOf(point), grid.h, spare, isClamped(ends, side));
    return slopes.map((value, i) => ({ stencil: elements.stencil(point, i + 1), value }));
  });
  return solveRows([...left, ...knots, ...right], grid.isPeriodic);
}

/** Makes a state meet the end rows by changing only the outermost unknowns, one for each row. */
export function meetEndRows(state: Float64Array, endRows: readonly EndRow[]): Float64Array {
  const rows: Row[] = Array.from(state, (value, i) => ({ stencil: [[i, 1]], value }));
  for (const { row, stencil, value } of endRows) rows[row] = { stencil, value: value(0) };
  return endRows.length === 0 ? state : solveRows(rows, false);
}

function isClamped(ends: Ends | undefined, side: Side): boolean {
  return ends?.[side].some(({ order, constant }) => order === 1 && constant === 0) ?? false;
}

/**
 * A start that slopes at a clamped end is a tail that the domain cuts off. Its derivatives there are
 * no guide, so it is fitted flat, as in the papers. So is a start whose derivatives are not finite.
 */
function endDerivatives(
  start: Field,
  x: number,
  h: number,
  count: number,
  clamped: boolean,
): number[] {
  const values = Array.from({ length: count }, (_, i) => start(x, 0, i + 1));
  const isCutOff = clamped && Math.abs(start(x, 0, 1)) > 1e-6 * h * Math.abs(start(x, 0, 2));
  return isCutOff || !values.every(Number.isFinite) ? values.fill(0) : values;
}

function solveRows(rows: readonly Row[], isPeriodic: boolean): Float64Array {
  const places = new SparseRows(rows.length, (i) => [[i, 1]]);
  const stencils = new SparseRows(rows.length, (i) => rows[i].stencil);
  const matrix = matrixShape(rows.length, isPeriodic, [[places, stencils]])();
  const values = Float64Array.from(rows, (row) => row.value);
  places.addTransposedProduct(1, undefined, stencils, matrix);
  matrix.factor();
  matrix.solve(values);
  return values;
}
