import { expect, test } from "vitest";
import { monotoneCubic } from "../../../../src/core/numerics/monotone-cubic";
import { tableOf } from "../../../support/records";
import { largest, order } from "../../../support/runs";
import type { Points } from "../../../support/wavemaker";

const curveThrough = (points: Points) =>
  monotoneCubic(
    points.map(([t]) => t),
    points.map(([, u]) => u),
  );

test("the curve through smooth readings is of fourth order, crests between them included", () => {
  const [coarse, fine] = [25, 50].map((count) => {
    const curve = curveThrough(tableOf(Math.sin, 2 * Math.PI, count));
    return largest(tableOf((t) => curve(t) - Math.sin(t), 2 * Math.PI, 999).map(([, gap]) => gap));
  });
  expect(order(coarse, fine)).toBeGreaterThan(3.8);
});

test("the curve is level between level readings and outside the table, and does not overshoot", () => {
  const curve = curveThrough([
    [1, 2],
    [50, 2],
    [50.1, 3],
    [99, 3],
  ]);
  expect([-5, 25, 49.99, 60, 1e9].map(curve)).toEqual([2, 2, 2, 3, 3]);
  expect(curve(50.05)).toBeCloseTo(2.5, 9);
});
