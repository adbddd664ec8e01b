import { sides, type Side } from "../../equations/ends";
import { massOrder } from "../../equations/normal-form";
import type { ScalarProblem } from "../../equations/problem";
import { SparseRows } from "../../numerics/linear/sparse-rows";
import { BandedSystem, type TestRule } from "./assembly";
import type { Basis } from "./bases/basis";
import { closeEnds, ordersUpTo, sideWithExtraCondition, type Closure } from "../closure";
import { Elements, type ElementPoint } from "./elements";
import type { Grid } from "../grid";
import { memoized } from "../pointwise-terms";
import { project } from "./projection";
import type { Space } from "../space";
import { interpolateAtKnots, imposeEndRows, spareUnknowns, type EndFit } from "./spline-fit";

/** The equation holds at each point, in the rows between those of the two ends. */
function collocationRule(
  elements: Elements,
  points: readonly ElementPoint[],
  closure: Closure | undefined,
): TestRule {
  const firstRow = closure?.rows.left.length ?? 0;
  return {
    size: elements.size,
    isPeriodic: elements.grid.isPeriodic,
    points: Float64Array.from(points, (point) => elements.xOf(point)),
    test: new SparseRows(points.length, (i) => [[firstRow + i, 1]]),
    trial: memoized((order) => elements.table(points, order)),
    endRows: elements.endRows(closure?.rows),
  };
}

export interface KnotOptions {
  readonly fit?: EndFit;
  /** Whether the fitted start is made to meet the end conditions, or the first step is left to do that. */
  readonly meetsEnds: boolean;
}

/** Splines that satisfy the equation at every knot. End conditions fix the unknowns that are left. */
export function knotCollocation(
  problem: ScalarProblem,
  grid: Grid,
  basis: Basis,
  { fit, meetsEnds }: KnotOptions,
): Space {
  const elements = new Elements(basis, grid);
  // Spare rows make a natural spline. That costs no order of accuracy, whereas a spare u_x = 0 or
  // u_xx = 0 is singular or unstable for several equations.
  const spare = ordersUpTo(basis.smoothness).reverse();
  const most = spareUnknowns(elements, sideWithExtraCondition(problem));
  const closure = closeEnds(problem, { most, highestOrder: basis.smoothness, spare });

  // With u_xxt in the equation and only u given at an end, collocating on that end feeds a sawtooth
  // that grows at a rate of order h. Half an element further in, it does not. A set of conditions
  // that needs no filling is a paper's own, and is left as it is, unless u alone is all that fits.
  const isFilled = sides.some(
    (side) => closure && closure.rows[side].length > closure.ends[side].length,
  );
  const inset = (side: Side): number =>
    (isFilled || most.left + most.right === 2) &&
    massOrder(problem.form) === 2 &&
    closure?.ends[side].every(({ order }) => order === 0)
      ? 0.5
      : 0;
  const points = elements.knots().with(0, elements.locate(inset("left")));
  if (closure) points[grid.intervals] = elements.locate(grid.intervals - inset("right"));
  const rule = collocationRule(elements, points, closure);
  return {
    ...elements.reader(closure),
    fit: (start) =>
      imposeEndRows(
        interpolateAtKnots(elements, start, closure?.ends, fit),
        meetsEnds ? rule.endRows : [],
      ),
    discretise: (form, linearisation) => new BandedSystem(form, rule, linearisation),
  };
}

/** Hermite polynomials that satisfy the equation at the same `places` within every element. */
export function elementCollocation(
  problem: ScalarProblem,
  grid: Grid,
  basis: Basis,
  places: readonly number[],
): Space {
  const elements = new Elements(basis, grid);
  const half = basis.stride / 2;
  const spare = ordersUpTo(basis.alive - 1).reverse();
  const closure = closeEnds(problem, {
    most: { left: half, right: half },
    highestOrder: basis.smoothness,
    spare,
  });
  const rule = collocationRule(elements, elements.everywhere(places), closure);
  return {
    ...elements.reader(closure),
    fit: (start) => project(rule, start),
    discretise: (form, linearisation) => new BandedSystem(form, rule, linearisation),
  };
}
