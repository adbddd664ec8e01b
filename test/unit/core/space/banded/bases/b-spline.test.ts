import { expect, test } from "vitest";
import { bSplines } from "../../../../../../src/core/space/banded/bases/b-spline";

test.each([
  [5, 0, [1, 26, 66, 26, 1, 0]],
  [5, 4, [1, -4, 6, -4, 1, 0].map((weight) => 120 * weight)],
  [7, 1, [-1, -56, -245, 0, 245, 56, 1, 0].map((weight) => 7 * weight)],
  [7, 5, [-1, 4, -5, 0, 5, -4, 1, 0].map((weight) => 2520 * weight)],
])(
  "B-splines of degree %i have the papers' stencil for derivative %i",
  (degree, derivative, stencil) => {
    const values = new Float64Array(degree + 1);
    bSplines(degree, 1).evaluate(0, derivative, values);
    expect(Array.from(values)).toEqual(stencil);
  },
);
