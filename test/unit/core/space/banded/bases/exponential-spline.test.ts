import { expect, test } from "vitest";
import { exponentialSplines } from "../../../../../../src/core/space/banded/bases/exponential-spline";

const valuesOf = (basis, s: number, order: number) => {
  const values = new Float64Array(basis.alive);
  basis.evaluate(s, order, values);
  return values;
};

test.each([0.5, 3, 15])("cubic splines of tension %d have McCartin's values at the knots", (p) => {
  const h = 0.5;
  const [s, c] = [Math.sinh(p * h), Math.cosh(p * h)];
  const basis = exponentialSplines(3, h, p);
  const side = (order: number) => valuesOf(basis, 0, order)[0] / valuesOf(basis, 0, 0)[1];
  expect(side(0)).toBeCloseTo((s - p * h) / (2 * (p * h * c - s)), 11);
  expect(side(1)).toBeCloseTo((p * (1 - c)) / (2 * (p * h * c - s)), 11);
  expect(side(2)).toBeCloseTo((p * p * s) / (2 * (p * h * c - s)), 10);
});

test.each([2, 5, 9])("the pieces of degree %i join smoothly", (degree) => {
  const basis = exponentialSplines(degree, 1, 2);
  for (let order = 0; order < degree; order++) {
    const [starts, ends] = [valuesOf(basis, 0, order), valuesOf(basis, 1, order)];
    ends.forEach((value, j) => expect(value).toBeCloseTo(starts[j - 1] ?? 0, 11));
  }
});
