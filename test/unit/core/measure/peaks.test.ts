import { describe, expect, test } from "vitest";
import { atStart, distance, run, typedScenario } from "../../../support/runs";

test("a typed RLW wave stays one crest, and goes through the periodic boundary at its speed", () => {
  const { frames } = run(
    typedScenario("u_t + u_x + u*u_x - u_xxt = 0", "0.3*sech(0.150756*x)^2", [-40, 60], 100),
    [50, 60, 100],
  );
  expect(frames.map(({ peaks }) => peaks.map(({ x }) => x))).toEqual(
    [55, -34, 10].map((x) => [expect.closeTo(x, 2)]),
  );
});

describe("peaks", () => {
  test.each(["auto", "septic-collocation"])(
    "lie between the nodes and wrap round the periodic boundary under %s",
    (method) => {
      const waves = [
        { height: 3, at: 39.987 },
        { height: -1, at: 0.0123 },
      ];
      const { peaks } = atStart({ initial: { waves }, method, intervals: 400, step: 1 });
      expect(
        distance(
          peaks.flatMap(({ x, height }) => [x, height]),
          [0.0123, -1, 39.987, 3],
        ),
      ).toBeLessThan(1e-6);
    },
  );

  test("must stand out by a thousandth, and a valley between humps is none", () => {
    const { peaks } = atStart({
      initial: "exp(-x^2) + exp(-(x - 3)^2) + 0.002*exp(-(x - 20)^2) + 0.0005*exp(-(x + 20)^2)",
    });
    expect(peaks.map(({ x }) => Math.round(x) + 0)).toEqual([0, 3, 20]);
  });
});
