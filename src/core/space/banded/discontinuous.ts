import { sides, type Side } from "../../equations/ends";
import { highestOrder } from "../../equations/normal-form";
import type { ScalarProblem } from "../../equations/problem";
import type { Product } from "../../numerics/linear/band-pattern";
import { gaussRule } from "../../numerics/quadrature";
import { SparseRows, type SparseRow } from "../../numerics/linear/sparse-rows";
import { BandedSystem, type TestRule } from "./assembly";
import { brokenPolynomials } from "./bases/lagrange";
import { closeEnds, refuseRobin, requireEndValues, type Closure } from "../closure";
import { Elements, type ElementPoint } from "./elements";
import type { EndRow } from "../end-rows";
import { sampleStart, createGrid, type Grid } from "../grid";
import { memoized } from "../pointwise-terms";
import type { Space } from "../space";

/**
 * The symmetric interior-penalty method, as in Danumjaya and Balaje. Even derivatives couple the
 * elements through their jumps. The terms u_x and N are integrated element by element with no
 * numerical flux. Each boundary value is an extra unknown outside the end element, so that the jump
 * to it is penalised like any other.
 */
export function discontinuousGalerkin(
  problem: ScalarProblem,
  grid: Grid,
  degree: number,
  penalty: number,
): Space {
  const perEnd = highestOrder(problem.form) / 2;
  const closure = closeEnds(problem, {
    most: { left: perEnd, right: perEnd },
    highestOrder: perEnd,
  });
  for (const side of sides) refuseRobin(closure?.rows[side] ?? [], side);
  requireEndValues(closure);
  const elements = new Elements(brokenPolynomials(degree, grid.h), grid, perEnd);

  const gauss = gaussRule(degree + 2);
  const points = elements.everywhere(gauss.points);
  const test = memoized(
    (order) =>
      new SparseRows(points.length, (i) =>
        elements.stencil(points[i], order, grid.h * gauss.weights[i % gauss.points.length]),
      ),
  );
  const sampling = elements.ruleAt(points, closure);
  const { trial } = sampling;
  const endRows = sampling.endRows.map((end): EndRow => ({ ...end, stencil: [[end.row, 1]] }));
  const rule: TestRule = {
    ...sampling,
    endRows,
    test: test(0),
    derivative(order) {
      if (order < 2) return [[test(0), trial(order)]];
      const half = order / 2;
      const interfaces = Array.from({ length: half }, (_, low) =>
        interfaceTerms(elements, closure, order, low, penalty),
      );
      return [[test(half), trial(half), (-1) ** half], ...interfaces.flat()];
    },
  };

  return {
    ...elements.reader(closure),
    fit(start) {
      const values = sampleStart(
        start,
        createGrid({ ...grid, isPeriodic: false }, degree * grid.intervals),
      );
      const state = new Float64Array(elements.size);
      const first = closure ? perEnd : 0;
      for (let element = 0; element < grid.intervals; element++) {
        state.set(
          values.subarray(element * degree, (element + 1) * degree + 1),
          first + element * (degree + 1),
        );
      }
      for (const { row, value } of endRows) state[row] = value(0);
      return state;
    },
    discretise: (form, linearisation) => new BandedSystem(form, rule, linearisation),
  };
}

/**
 * The interface terms of ∫v·∂ₓ^order u for one pair of derivatives, low and high = order − 1 − low:
 * ±({u^high}[v^low] + {v^high}[u^low]), and the penalty on [u^low][v^low]. Here {·} is the mean of
 * the two sides, and [·] is left minus right.
 */
function interfaceTerms(
  elements: Elements,
  closure: Closure | undefined,
  order: number,
  low: number,
  penalty: number,
): Product[] {
  const { grid, size } = elements;
  const high = order - 1 - low;
  const sideAt = (knot: number): Side | undefined =>
    (closure && sides.find((_, i) => knot === i * grid.intervals)) || undefined;
  const outsideOf = (side: Side | undefined, derivative: number): number | undefined => {
    const conditions = (side && closure?.rows[side]) || [];
    const i = conditions.findIndex((condition) => condition.order === derivative);
    return i < 0 ? undefined : side === "left" ? i : size - conditions.length + i;
  };
  const traces = (knot: number): ElementPoint[] =>
    [
      { element: elements.locate(knot - 1).element, s: 1 },
      { element: knot, s: 0 },
    ].filter((_, i) => sideAt(knot) !== sides[i]);
  const jump = (knot: number): SparseRow =>
    traces(knot).flatMap((point) => elements.stencil(point, low, point.s === 1 ? 1 : -1));
  const mean = (knot: number): SparseRow =>
    traces(knot).flatMap((point, _, both) => elements.stencil(point, high, 1 / both.length));
  // At a boundary, a given low derivative is the outer value in the jump, and a given high one is
  // the flux.
  const trialJump = (knot: number): SparseRow => {
    const side = sideAt(knot);
    const outside = outsideOf(side, low);
    return !side
      ? jump(knot)
      : outside === undefined
        ? []
        : [...jump(knot), [outside, side === "left" ? 1 : -1]];
  };
  const trialMean = (knot: number): SparseRow => {
    const outside =
      outsideOf(sideAt(knot), low) === undefined ? outsideOf(sideAt(knot), high) : undefined;
    return outside === undefined ? mean(knot) : [[outside, 1]];
  };
  const table = (rowAt: (knot: number) => SparseRow): SparseRows =>
    new SparseRows(grid.nodeCount, rowAt);
  return [
    [table(jump), table(trialMean), (-1) ** low],
    [table(mean), table(trialJump), (-1) ** low],
    [table(jump), table(trialJump), ((-1) ** (order / 2) * penalty) / grid.h ** (high - low)],
  ];
}
