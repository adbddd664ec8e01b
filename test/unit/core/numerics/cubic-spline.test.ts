import { expect, test } from "vitest";
import { cubicSpline } from "../../../../src/core/numerics/cubic-spline";

test("a cubic spline follows a sine on uneven points, and is level beyond them", () => {
  const xs = Array.from({ length: 61 }, (_, i) => Math.PI * (i / 60) ** 1.3);
  const spline = cubicSpline(xs, xs.map(Math.sin));
  expect(spline(1.234)).toBeCloseTo(Math.sin(1.234), 6);
  expect(spline(1.234, 1)).toBeCloseTo(Math.cos(1.234), 4);
  expect([spline(-1), spline(9, 1)]).toEqual([0, 0]);
});

test("a periodic spline has the curvatures that theory gives for a cosine on even points", () => {
  for (const count of [2, 3, 8]) {
    const h = (2 * Math.PI) / count;
    const xs = Array.from({ length: count + 1 }, (_, i) => i * h);
    const wave = (x: number) => Math.cos(x + 0.4);
    const spline = cubicSpline(xs, xs.map(wave), true);
    const symbol = (6 * (Math.cos(h) - 1)) / (h * h * (2 + Math.cos(h)));
    for (const x of xs) expect(spline(x, 2)).toBeCloseTo(symbol * wave(x), 12);
  }
});

test("a periodic spline on uneven points has one slope at its two ends", () => {
  const spline = cubicSpline([0, 0.3, 1.7, 2, 5], [1, -2, 0.5, 3, 1], true);
  expect(spline(0, 1)).toBeCloseTo(spline(5, 1), 12);
});
