import { expect, test } from "vitest";
import { cubicSpline } from "../../../../src/core/numerics/cubic-spline";

test("a cubic spline follows a sine on uneven points, and is level beyond them", () => {
  const xs = Array.from({ length: 61 }, (_, i) => Math.PI * (i / 60) ** 1.3);
  const spline = cubicSpline(xs, xs.map(Math.sin));
  expect(spline(1.234)).toBeCloseTo(Math.sin(1.234), 6);
  expect(spline(1.234, 1)).toBeCloseTo(Math.cos(1.234), 4);
  expect([spline(-1), spline(9, 1)]).toEqual([0, 0]);
});
