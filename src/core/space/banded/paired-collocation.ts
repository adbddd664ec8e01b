import { conditionsNeeded } from "../../equations/end-needs";
import { sides, type Side } from "../../equations/ends";
import type { ScalarProblem } from "../../equations/problem";
import type { Field } from "../../formula/field";
import { SparseRows } from "../../numerics/linear/sparse-rows";
import { BandedSystem, type TestRule } from "./assembly";
import type { Basis } from "./bases/basis";
import { closeEnds } from "../closure";
import { Elements } from "./elements";
import { homogeneous } from "../end-rows";
import type { Grid } from "../grid";
import { nodalRoughness } from "../nodal-roughness";
import type { Space } from "../space";
import { interpolateAtKnots } from "./spline-fit";

/** Derivatives of u from this order on are taken of the second spline. */
const FROM_SECOND = 3;

/**
 * Two copies of a basis, interleaved. The second represents the derivative of u of order `split`,
 * and is used for all derivatives of order `from` and above.
 */
function paired(basis: Basis, split: number, from: number): Basis {
  const single = new Float64Array(basis.alive);
  return {
    alive: 2 * basis.alive,
    stride: 2,
    smoothness: split + basis.smoothness,
    evaluate(s, order, into) {
      const isSecond = order >= from;
      basis.evaluate(s, isSecond ? order - split : order, single);
      into.fill(0);
      single.forEach((value, j) => (into[2 * j + (isSecond ? 1 : 0)] = value));
    },
  };
}

/**
 * Knot collocation of an equation with more derivatives than the splines have, as a system in u and
 * its derivative v of order `split` (Uçar, Yağmurlu, Esen and Karaağaç 2022). Both the equation and the definition of v hold at every knot.
 */
export function pairedCollocation(
  problem: ScalarProblem,
  grid: Grid,
  basis: Basis,
  split: number,
): Space {
  const single = new Elements(basis, grid);
  const elements = new Elements(paired(basis, split, FROM_SECOND), grid);
  const secondOnly = new Elements(paired(basis, split, split), grid);
  const firstOnly = new Elements(paired(basis, split, Infinity), grid);
  const perEnd = single.size - grid.nodeCount;
  // Unless all the conditions of an end are given, its last row is the natural condition on the
  // spline for u. No closure without that row is stable.
  const room = (side: Side): number =>
    Math.max(problem.ends?.[side].length ?? 0, conditionsNeeded(problem)[side]) < perEnd
      ? perEnd - 1
      : perEnd;
  const most = { left: room("left"), right: room("right") };
  const closure = closeEnds(problem, {
    most,
    highestOrder: elements.basis.smoothness,
    spare: [split + 1],
  });
  const naturalRows = sides
    .filter((side) => closure && most[side] < perEnd)
    .map((side) => ({
      row: side === "left" ? perEnd - 1 : elements.size - perEnd,
      stencil: firstOnly.stencil(elements.endOf(side), basis.smoothness),
      value: homogeneous,
    }));
  const knots = elements.knots();
  const definitionRows = knots.map((knot, i) => ({
    row: perEnd + 2 * i + 1,
    stencil: [...secondOnly.stencil(knot, split), ...firstOnly.stencil(knot, split, -1)],
    value: homogeneous,
  }));
  const atKnots = elements.ruleAt(knots, closure);
  // The sawtooth of the spline for u carries the error of a natural row to the other end, undamped. So a condition on
  // that derivative is imposed on the second spline, which has no such sawtooth.
  const from = Math.min(FROM_SECOND, naturalRows.length > 0 ? basis.smoothness : Infinity);
  const { endRows } = new Elements(paired(basis, split, from), grid).ruleAt(knots, closure);
  const rule: TestRule = {
    ...atKnots,
    test: new SparseRows(knots.length, (i) => [[perEnd + 2 * i, 1]]),
    endRows: [...endRows, ...naturalRows, ...definitionRows],
  };
  const reader = elements.reader(closure);
  return {
    ...reader,
    roughness: (state) => nodalRoughness(reader.sample(state, grid, 0), grid.isPeriodic),
    fit(start) {
      const derivative: Field = (x, t, order = 0) => start(x, t, order + split);
      const [u, v] = [start, derivative].map((field) => interpolateAtKnots(single, field));
      return new Float64Array(elements.size).map((_, i) => (i % 2 === 0 ? u : v)[i >> 1]);
    },
    discretise: (form, linearisation) => new BandedSystem(form, rule, linearisation),
  };
}
