import type { Side } from "../equations/ends";
import { massOrder } from "../equations/normal-form";
import type { Problem } from "../equations/problem";
import { SparseRows } from "../numerics/sparse-rows";
import { assemble, type EndRow } from "./assembly";
import type { Basis } from "./bases/basis";
import { closeEnds } from "./closure";
import { Elements } from "./elements";
import type { Grid } from "./grid";
import { nodalRoughness } from "./nodal-roughness";
import type { MatrixSpace } from "./space";
import { interpolateAtKnots, meetEndRows } from "./spline-fit";

/** Splines that satisfy the equation at every knot. End conditions fix the unknowns that are left. */
export function knotCollocation(problem: Problem, grid: Grid, basis: Basis): MatrixSpace {
  const elements = new Elements(basis, grid);
  const { size } = elements;
  const spare = (size - grid.nodeCount) / 2;
  const closure = grid.isPeriodic
    ? undefined
    : closeEnds(problem, { left: spare, right: spare }, basis.smoothness);

  const endRowsAt = (side: Side, position: number, firstRow: number): EndRow[] =>
    (closure?.rows[side] ?? []).map(({ order, value }, i) => ({
      row: firstRow + i,
      stencil: elements.stencil(elements.locate(position), order),
      value,
    }));
  const endRows = [...endRowsAt("left", 0, 0), ...endRowsAt("right", grid.intervals, size - spare)];

  // With u_xxt in the equation and only u given at an end, collocating on that end feeds a sawtooth
  // that grows at a rate of order h. Half an element further in, it does not.
  const inset = (side: Side): number =>
    massOrder(problem.form) === 2 && closure?.ends[side].every(({ order }) => order === 0)
      ? 0.5
      : 0;
  const points = Array.from({ length: grid.nodeCount }, (_, i) =>
    elements.locate(i === 0 ? inset("left") : i === grid.intervals ? i - inset("right") : i),
  );

  return {
    grid,
    size,
    ends: closure?.ends,
    notes: closure && [closure.note],
    ...assemble(problem.form, {
      size,
      isPeriodic: grid.isPeriodic,
      points: Float64Array.from(points, (point) => elements.xOf(point)),
      weights: new SparseRows(points.length, (i) => [[spare + i, 1]]),
      trial: (order) => new SparseRows(points.length, (i) => elements.stencil(points[i], order)),
      endRows,
    }),
    fit: (start) => meetEndRows(interpolateAtKnots(elements, start, closure?.ends), endRows),
    valueAt: (state, x, order) => elements.valueAt(state, x, order),
    sample: (state, nodes, order) => elements.sample(state, nodes, order),
    roughness: (state) => nodalRoughness(elements.sample(state, grid, 0), grid.isPeriodic),
  };
}
