import { expect, test } from "vitest";
import { hump, sum } from "../../../../support/discrete-energies";
import { run } from "../../../../support/runs";

test("quadratic Galerkin keeps the mass and ∫u² of KdV to round-off", () => {
  const { frames } = run({
    ...hump,
    equation: "kdv",
    parameters: {},
    method: "quadratic-galerkin",
    intervals: 121,
    step: 0.01,
    end: 1,
  });
  // The knot values are means of neighbouring coefficients, which an odd periodic grid lets us undo.
  const [before, after] = frames.map(({ u }) => {
    const c = u.map((_, j) =>
      u.reduce((total, _, k) => total + (-1) ** k * u[(j + k) % u.length], 0),
    );
    return sum(c, (at) => (at(0) * (66 * at(0) + 52 * at(1) + 2 * at(2))) / 120);
  });
  expect(after / before).toBeCloseTo(1, 11);
  expect(frames[1].integrals.mass / frames[0].integrals.mass).toBeCloseTo(1, 11);
});
