import { expect, test } from "vitest";
import { cubicSpline } from "../../../../src/core/numerics/cubic-spline";
import { profileOfFrame, smoothStroke } from "../../../../src/core/scenario/drawn-start";
import { distance, sech } from "../../../support/runs";

const domain = { left: -30, length: 60, isPeriodic: true };

test("smoothing a stroke keeps its area", () => {
  const points = smoothStroke(
    [
      [-10, 0],
      [0, 2],
      [10, 0],
    ],
    domain,
  );
  const area = points.reduce((sum, [, u]) => sum + u, 0) * (points[1][0] - points[0][0]);
  expect([area, points[0][1]]).toEqual([expect.closeTo(20, 2), 0]);
});

test("a continued frame keeps its shape in few points, and a window drops the rest", () => {
  const xs = Array.from({ length: 1025 }, (_, i) => -30 + (60 * i) / 1024);
  const [tall, short] = [(x) => 2 * sech(x - 18) ** 2, (x) => sech(x + 12) ** 2];
  const frame = xs.map((x) => tall(x) + short(x));
  const through = (points) => {
    const spline = cubicSpline(
      points.map(([x]) => x),
      points.map(([, u]) => u),
    );
    return xs.map((x) => spline(x));
  };
  const whole = profileOfFrame(frame, domain);
  expect(whole.length).toBeLessThan(300);
  expect(distance(through(whole), frame)).toBeLessThan(2.1e-5);
  expect(distance(through(profileOfFrame(frame, domain, [-25, 0])), xs.map(short))).toBeLessThan(
    2.1e-5,
  );
});
