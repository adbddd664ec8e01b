import { describe, expect, test } from "vitest";
import { cubicSpline } from "../../src/core/numerics/cubic-spline";
import { Run } from "../../src/core/run/run";
import { prepare } from "../../src/core/scenario/prepare";
import { spellOut } from "../../src/core/scenario/spell-out";
import { KDV, cnoidalWave, erfc, errorOf, heldAt } from "../support/hard-problems";
import { largest, run } from "../support/runs";

const planOf = (fields) => prepare(spellOut({ version: 1, ...fields }));

function costOf(fields) {
  const whole = new Run(planOf(fields), []);
  while (!whole.isOver) whole.advance();
  return { steps: whole.progress.steps, work: whole.evolution.work };
}

function expectBoundedCost(fields) {
  const [own, loose] = [fields, { ...fields, tolerance: 1e-3 }].map(costOf);
  expect(own.steps).toBeLessThan(10 * loose.steps);
  // A run that takes under a fifth of a second is cheap by any measure.
  expect(own.work).toBeLessThan(Math.max(10 * loose.work, 1.6e6));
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

describe("auto does not crawl", () => {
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
      // Rounding the table changes the wave's speed, which no tolerance mends.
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

test.each(["sech(x)^2", "1/cosh(x)^2"])(
  "%s on a very long domain is not taken for rough",
  (initial) => {
    const result = run({
      equation: KDV,
      domain: [-500, 500],
      initial: `0.5*${initial.replace("x", "x/2")}`,
      end: 1,
    });
    expect([result.warnings, result.notes]).toEqual([[], []]);
    expect(errorOf(result, (x, t) => 0.5 / Math.cosh((x - t) / 2) ** 2)).toBeLessThan(5e-6);
  },
);

describe("a profile on a periodic domain", () => {
  const startOf = (points, boundary = "periodic" as unknown) =>
    planOf({ equation: "kdv", domain: [0, 8], boundary, initial: { points } }).problem.start;
  const cosine = (count) =>
    Array.from({ length: count + 1 }, (_, i) => [
      (8 * i) / count,
      Math.cos((2 * Math.PI * i) / count + 1),
    ]);
  const tent = [
    [0, 0],
    [4, 1],
    [8, 0],
  ];
  const places = Array.from({ length: 401 }, (_, i) => i / 50);

  test.each([[cosine(40)], [cosine(6)], [tent]])(
    "is joined smoothly if it closes, and looks as it did",
    (points) => {
      const start = startOf(points);
      for (const order of [0, 1, 2])
        expect(start(8 - 1e-9, 0, order)).toBeCloseTo(start(1e-9, 0, order), 5);
      const natural = cubicSpline(
        points.map(([x]) => x),
        points.map(([, u]) => u),
      );
      expect(largest(places.map((x) => start(x, 0) - natural(x)))).toBeLessThan(0.012);
    },
  );

  test("is as accurate at the seam as elsewhere", () => {
    const start = startOf(cosine(40));
    // A periodic cubic spline misses a cosine by h⁴/384.
    const bound = (1.05 * ((2 * Math.PI) / 40) ** 4) / 384;
    expect(largest(places.map((x) => start(x, 0) - Math.cos((Math.PI * x) / 4 + 1)))).toBeLessThan(
      bound,
    );
  });

  test("stays a natural spline if it does not close, or has fixed ends", () => {
    expect(
      startOf([
        [0, 0],
        [4, 1],
        [8, 0.5],
      ])(8, 0),
    ).toBeCloseTo(0.5, 12);
    expect(startOf(cosine(40), heldAt(0, 0))(0, 0, 2)).toBeCloseTo(0, 12);
  });
});

test.each([0.013, 0.5, 1.23456])(
  "a box with an edge at %d spreads as the error function says",
  (edge) => {
    const initial = `step(x - ${edge})*step(2 - x)*(1 + x)`;
    const result = run({ equation: "u_t = 0.1*u_xx", domain: [-10, 10], initial, end: 1 });
    const spread = 2 * Math.sqrt(0.1);
    const from = (a, x) =>
      ((1 + x) * erfc((a - x) / spread)) / 2 +
      (spread * Math.exp(-(((a - x) / spread) ** 2))) / (2 * Math.sqrt(Math.PI));
    expect(errorOf(result, (x) => from(edge, x) - from(2, x))).toBeLessThan(1e-9);
  },
);
