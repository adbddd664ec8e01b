import { expect, test } from "vitest";
import { distance, largest, run } from "../../../support/runs";
import { pulseAt, tank, type Points } from "../../../support/wavemaker";

test.each(["auto", { name: "quintic-collocation", time: "adams" } as const])(
  "%j sees a short pulse late in a long quiet table, just as if it came first",
  (method) => {
    const [early, late] = [1, 900].map((t) =>
      run({ ...tank(pulseAt(t), t + 8), method, intervals: 120 }),
    );
    expect(largest(late.last.u)).toBeGreaterThan(0.01);
    expect(distance(late.last.u, early.last.u)).toBeLessThan(1e-5);
    expect(late.stats.steps).toBeLessThan(500);
  },
);

test("the end follows its table through every reading, and stays level after it", () => {
  const points: Points = [
    [0, 0],
    [1, 0.1],
    [1.5, -0.05],
    [3, 0.08],
  ];
  const { frames } = run(tank(points, 5), [1, 1.5, 3, 5]);
  expect(
    distance(
      frames.map(({ u }) => u[0]),
      [0.1, -0.05, 0.08, 0.08],
    ),
  ).toBeLessThan(1e-7);
});

test.each([1e-6, 1e-15])("a table that rises within %d acts as the step function does", (width) => {
  const fields = {
    ...tank(
      [
        [1, 0],
        [1 + width, 0.1],
      ],
      5,
    ),
    intervals: 60,
  };
  const step = run({ ...fields, boundary: { left: { u: "0.1*step(t - 1)" }, right: { u: 0 } } });
  const { last, stoppedAt } = run(fields);
  expect(stoppedAt).toBeUndefined();
  expect(distance(last.u, step.last.u)).toBeLessThan(1e-6);
});

test("a table that begins after the run has ended leaves the water still", () => {
  const { last, codes } = run({
    ...tank(
      [
        [30, 0],
        [31, 1],
      ],
      20,
    ),
    gauges: [5],
  });
  expect([largest(last.u), codes]).toEqual([0, []]);
});
