import { describe, expect, test } from "vitest";
import { Run } from "../../../../../src/core/run/run";
import { KDV, cnoidalWave, errorOf, heldAt } from "../../../../support/hard-problems";
import { planOf, run } from "../../../../support/runs";

function costOf(fields) {
  const whole = new Run(planOf(fields), []);
  while (!whole.isOver) whole.advance();
  return { steps: whole.progress.steps, work: whole.evolution.work };
}

function expectBoundedCost(fields) {
  const [own, loose] = [fields, { ...fields, tolerance: 1e-3 }].map(costOf);
  expect(own.steps).toBeLessThan(10 * loose.steps);
  // At about 2e7 units of work a second, 3e6 take under a fifth of a second, which is cheap by any measure.
  expect(own.work).toBeLessThan(Math.max(10 * loose.work, 3e6));
}

const wave = cnoidalWave(0.9);
const tabulated = (digits: number, count = 201) => ({
  equation: KDV,
  domain: [0, wave.period],
  initial: {
    points: Array.from({ length: count }, (_, i) => (wave.period * i) / 200).map((x) => [
      x,
      Number(wave.at(x, 0).toPrecision(digits)),
    ]),
  },
  end: 10,
});

describe("auto takes a bounded number of steps", () => {
  test("where a soliton misses its ends by a little, and says that it gave up the tolerance", () => {
    const fields = {
      equation: KDV,
      domain: [-5, 5],
      boundary: heldAt(0, 0),
      initial: "2*sech(x)^2",
      end: 10,
    };
    expectBoundedCost(fields);
    const { last, warnings } = run({ ...fields, intervals: 1000 });
    expect([Math.min(...last.u), Math.max(...last.u)]).toEqual([
      expect.closeTo(-0.1418, 3.7),
      expect.closeTo(0.2383, 3.7),
    ]);
    expect(warnings.find(({ code }) => code === "tolerance-missed").message).toMatch(
      /the start does not fit the (left|right) end/,
    );
  });

  test.each([201, 200])("on one period of a cnoidal wave, given as %d points", (count) => {
    const result = run(tabulated(17, count));
    expect(errorOf(result, wave.at)).toBeLessThan(1e-5);
    expect([result.stats.steps < 250, result.warnings]).toEqual([true, []]);
    expectBoundedCost(tabulated(17, count));
  });

  test.each([6, 4])(
    "on such a table with %d digits, and is as near to the wave as a loose run",
    (digits) => {
      expectBoundedCost(tabulated(digits));
      const [own, loose] = [1e-6, 1e-3].map((tolerance) =>
        errorOf(run({ ...tabulated(digits), tolerance }), wave.at),
      );
      // Rounding the table changes the wave's speed, which no tolerance can correct.
      expect(own).toBeLessThan(Math.max(loose, 100 * 10 ** -digits));
    },
  );

  test("on a noisy table, and says so", () => {
    const { stats, warnings } = run(tabulated(3));
    expect(stats.steps).toBeLessThan(5000);
    expect(warnings.map(({ message }) => message).join()).toMatch(
      /gave up the tolerance .* table of points/,
    );
  });

  test.each([
    [
      "a start far from its end values",
      { domain: [-2, 2], boundary: heldAt(0, 0), initial: "2*sech(x)^2" },
    ],
    ["a wavemaker that starts with a jerk", { boundary: heldAt(0, "0.2*sin(t)") }],
    ["an end value that jumps", { boundary: heldAt("0.5*step(t - 1)", 0) }],
  ])("on KdV with %s", (_, fields) => {
    const { stats, stoppedAt } = run({
      equation: KDV,
      domain: [0, 20],
      initial: "0",
      end: 2,
      ...fields,
    });
    expect([stats.steps < 1500, stoppedAt]).toEqual([true, undefined]);
  });
});
