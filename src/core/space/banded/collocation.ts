import { sides, type Side } from "../../equations/ends";
import { massOrder } from "../../equations/normal-form";
import type { ScalarProblem } from "../../equations/problem";
import { SparseRows } from "../../numerics/linear/sparse-rows";
import { BandedSystem, type TestRule } from "./assembly";
import type { Basis } from "./bases/basis";
import { closeEnds, sideWithExtraCondition, type Closure } from "../closure";
import { Elements, type ElementPoint } from "./elements";
import type { Grid } from "../grid";
import { project } from "./projection";
import { ordersUpTo, type Space } from "../space";
import { interpolateAtKnots, imposeEndRows, spareUnknowns, type EndFit } from "./spline-fit";

/** Collocation at some points. Their rows lie between the boundary rows of the two ends. */
function collocationRule(
  elements: Elements,
  points: readonly ElementPoint[],
  closure: Closure | undefined,
): TestRule {
  const firstRow = closure?.rows.left.length ?? 0;
  const test = new SparseRows(points.length, (i) => [[firstRow + i, 1]]);
  return { ...elements.ruleAt(points, closure), test };
}

interface KnotOptions {
  readonly fit?: EndFit;
  /**
   * Whether the boundary conditions are imposed on the initial state. Otherwise the first step
   * imposes them.
   */
  readonly meetsEnds: boolean;
}

/** Spline collocation at the knots. Boundary conditions determine the remaining unknowns. */
export function knotCollocation(
  problem: ScalarProblem,
  grid: Grid,
  basis: Basis,
  { fit, meetsEnds }: KnotOptions,
): Space {
  const elements = new Elements(basis, grid);
  // Extra rows set the highest derivatives to zero, as in a natural spline. That costs no order of
  // accuracy, whereas an extra u_x = 0 or u_xx = 0 is singular or unstable for several equations.
  const spare = ordersUpTo(basis.smoothness).reverse();
  const most = spareUnknowns(elements, sideWithExtraCondition(problem));
  const closure = closeEnds(problem, { most, highestOrder: basis.smoothness, spare });

  // With u_xxt in the equation and only u given at an end, collocation at that end has a sawtooth
  // mode that grows at a rate of order h. Collocation half an element inside does not. A complete
  // set of given conditions is taken to be a paper's own, and its points are not moved, unless the
  // basis takes only one condition at each end.
  const hasAddedRows = sides.some(
    (side) => closure && closure.rows[side].length > closure.ends[side].length,
  );
  const inset = (side: Side): number =>
    (hasAddedRows || most.left + most.right === 2) &&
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

/** Collocation of Hermite polynomials at the same `localPoints` of [0, 1] in every element. */
export function elementCollocation(
  problem: ScalarProblem,
  grid: Grid,
  basis: Basis,
  localPoints: readonly number[],
): Space {
  const elements = new Elements(basis, grid);
  const half = basis.stride / 2;
  const spare = ordersUpTo(basis.alive - 1).reverse();
  const closure = closeEnds(problem, {
    most: { left: half, right: half },
    highestOrder: basis.smoothness,
    spare,
  });
  const rule = collocationRule(elements, elements.everywhere(localPoints), closure);
  return {
    ...elements.reader(closure),
    fit: (start) => project(rule, start),
    discretise: (form, linearisation) => new BandedSystem(form, rule, linearisation),
  };
}
