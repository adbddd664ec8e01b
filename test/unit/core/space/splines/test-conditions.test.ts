import { expect, test } from "vitest";
import { ComplexMatrix, complexOver } from "../../../../../src/core/numerics/linear/complex-matrix";
import { eigenvaluesOf } from "../../../../../src/core/numerics/linear/schur";
import { GradedElements } from "../../../../../src/core/space/banded/graded-elements";
import { createGrid } from "../../../../../src/core/space/grid";
import { GalerkinRule } from "../../../../../src/core/space/splines/galerkin-rule";
import { SplineSpace } from "../../../../../src/core/space/splines/spline-space";
import { SplineSystem } from "../../../../../src/core/space/splines/spline-system";
import { planOf } from "../../../../support/runs";

const ELEMENTS = 12;

/** The largest real part of an eigenvalue λ of λM + K + P/λ, from the eigenvalues 1/(1 − λ) of its resolvent at 1. */
function fastestGrowth(equation: string, left: object, right: object): number {
  const initial = equation.includes(";") ? { fields: { h: "0", v: "0" } } : "0";
  const { problem } = planOf({
    equation,
    initial,
    domain: [0, 10],
    end: 1,
    boundary: { left, right },
  });
  const knots = new Float64Array(ELEMENTS + 1).map((_, i) => (10 * i) / ELEMENTS);
  const elements = new GradedElements(9, knots, createGrid(problem.domain, ELEMENTS));
  const rule = new GalerkinRule(new SplineSpace(problem, elements, 4));
  const system = new SplineSystem(rule, { spacing: 1, adapt: (known) => known });
  system.linearise(new Float64Array(rule.layout.stateSize), undefined, 0);
  const rows = rule.layout.size * rule.layout.width;
  const hasPositions = system.bands.length > 2;
  const [mass, terms] = [0, 1].map(() => new ComplexMatrix(hasPositions ? 2 * rows : rows));
  for (let i = 0; i < rows; i++) {
    for (let j = Math.max(0, i - rule.reach); j <= Math.min(rows - 1, i + rule.reach); j++)
      system.bands.forEach((band, level) =>
        (level === 0 ? mass : terms).set(
          i,
          level === 2 ? rows + j : j,
          band[rule.rowStart(i) + j],
          0,
        ),
      );
    if (!hasPositions) continue;
    mass.set(rows + i, rows + i, 1, 0);
    terms.set(rows + i, i, -1, 0);
  }
  // The constraints give infinite eigenvalues, which round-off makes merely large.
  const finite = eigenvaluesOf(mass.plus(terms).inverted().inverse.times(mass)).filter(
    (value) => Math.hypot(...value) > 2e-4,
  );
  expect(finite.length).toBeGreaterThan(rows / 2);
  return Math.max(...finite.map((value) => 1 - complexOver([1, 0], value)[0]));
}

const STREAM = "h_t + 0.4*h_x + v_x = 0; v_t + 0.4*v_x + h_x = 0";
const BBM = "h_t + v_x - h_xxt/6 = 0; v_t + h_x - v_xxt/6 = 0";
const SCALAR_ENDS = [
  [{ u: 0 }, { u_x: 0 }],
  [{ u_x: "2*u" }, { u_x: "-u" }],
  [{ u_t: "u_x" }, { u_t: "-u_x" }],
];

// Each has an energy that cannot grow.
test.each([
  ...["u_tt = u_xx", "u_t = u_xx", "i*u_t + u_xx = 0"].flatMap((equation) =>
    SCALAR_ENDS.slice(0, equation.includes("i") ? 2 : 3).map((ends) => [equation, ...ends]),
  ),
  ["i*u_t + u_xx = 0", { u_x: "-i*u" }, { u_x: "i*u" }],
  ["u_tt = u_xx - u_xxxx", { u: 0, u_x: 0 }, { u: 0, u_xx: 0 }],
  ["u_tt = -u_xxxx", { u: 0, u_x: 0 }, { u_xx: 0, u_xxx: "u_t" }],
  ["h_t + v_x = 0; v_t + h_x = 0", { v: 0 }, { h: 0 }],
  ["h_t + v_x = 0; v_t + 100*h_x = 0", { v: "-10*h" }, { v: "10*h" }],
  [STREAM, { v: 0 }, { h: 0 }],
  [STREAM, { v: "-0.4*h" }, { v: 0 }],
  [BBM, { h: 0, v: 0 }, { h_x: 0, v: 0 }],
] as [string, object, object][])(
  "no mode of %s grows between %o and %o",
  (equation, left, right) => {
    expect(fastestGrowth(equation, left, right)).toBeLessThan(1e-5);
  },
);
