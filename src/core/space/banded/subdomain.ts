import { conditionsNeeded } from "../../equations/end-needs";
import { sides } from "../../equations/ends";
import type { ScalarProblem } from "../../equations/problem";
import { InputError } from "../../errors";
import { SparseRows } from "../../numerics/linear/sparse-rows";
import { gaussRule } from "../../numerics/quadrature";
import { closeEnds, sideWithExtraCondition } from "../closure";
import { homogeneous, type EndRow } from "../end-rows";
import type { Grid } from "../grid";
import type { Space } from "../space";
import { BandedSystem, type TestRule } from "./assembly";
import type { Basis } from "./bases/basis";
import { Elements } from "./elements";
import { project } from "./projection";
import { imposeEndRows, interpolateAtKnots, type EndFit } from "./spline-fit";

/**
 * The subdomain method on splines: the mean of the residual over each element is zero. The mean is
 * taken at `pointCount` Gauss points, so with one point this is collocation at the midpoints.
 * The unknowns that the end conditions leave over are fixed by removing the knots next to each end,
 * as in de Boor's not-a-knot spline. Zeros for high derivatives would cost orders of accuracy.
 */
export function subdomain(
  problem: ScalarProblem,
  grid: Grid,
  basis: Basis,
  pointCount: number,
  fit?: EndFit,
): Space {
  const elements = new Elements(basis, grid);
  const degree = basis.alive - 1;
  // With fewer, the two ends would remove the same knot.
  if (!grid.isPeriodic && grid.intervals <= degree)
    throw new InputError(`Between fixed ends these splines need more than ${degree} intervals.`, {
      field: "intervals",
    });
  const { left, right } = conditionsNeeded(problem);
  const extraSide =
    left === right ? sideWithExtraCondition(problem) : left > right ? "left" : "right";
  const half = Math.floor(degree / 2);
  const most = { left: half, right: half, [extraSide]: degree - half };
  const closure = closeEnds(problem, { most, highestOrder: degree });
  const notAKnot = sides.flatMap((side) => {
    const used = closure?.rows[side].length ?? most[side];
    return Array.from({ length: most[side] - used }, (_, n): EndRow => {
      const knot = side === "left" ? n + 1 : grid.intervals - n - 1;
      return {
        row: side === "left" ? used + n : elements.size - 1 - used - n,
        stencil: [
          ...elements.stencil({ element: knot, s: 0 }, degree),
          ...elements.stencil({ element: knot - 1, s: 1 }, degree, -1),
        ],
        value: homogeneous,
      };
    });
  });
  const gauss = gaussRule(pointCount);
  const points = elements.everywhere(gauss.points);
  const firstRow = closure ? most.left : 0;
  const atPoints = elements.ruleAt(points, closure);
  const rule: TestRule = {
    ...atPoints,
    endRows: [...atPoints.endRows, ...notAKnot],
    test: new SparseRows(points.length, (i) => [
      [firstRow + points[i].element, gauss.weights[i % pointCount]],
    ]),
  };
  return {
    ...elements.reader(closure),
    // The means over the elements determine a spline of even degree, and the knots one of odd degree.
    fit: (start) =>
      degree % 2 === 0
        ? project(rule, start)
        : imposeEndRows(interpolateAtKnots(elements, start, closure?.ends, fit), rule.endRows),
    discretise: (form, linearisation) => new BandedSystem(form, rule, linearisation),
  };
}
