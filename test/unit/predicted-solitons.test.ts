import { describe, expect, test } from "vitest";
import { simulate } from "../../src";
import { runScattering } from "../../src/app/screens/simulate/panels/run-scattering";
import { scatteringSummary } from "../../src/app/screens/simulate/panels/scattering-summary";
import { predictSolitons } from "../../src/core/equations/waves/predicted-solitons";
import { prepare } from "../../src/core/scenario/prepare";
import { spellOut } from "../../src/core/scenario/spell-out";
import { slicer } from "../../src/worker/slicer";
import { distance, sech } from "../support/runs";

const scenarioOf = (initial, reach: number, equation = "kdv") =>
  spellOut({ version: 1, equation, initial, domain: [-reach, reach], end: 1e-4 });
const predict = (initial, reach: number) =>
  predictSolitons(prepare(scenarioOf(initial, reach)).problem);

/** The solitons in height · sech²(x/width), from the levels of Pöschl and Teller. */
function inHump(height: number, width: number) {
  const order = Math.sqrt(height * width ** 2 + 1 / 4) - 1 / 2;
  return Array.from({ length: Math.ceil(order - 1e-9) }, (_, n) => 2 * ((order - n) / width) ** 2);
}

/** The solitons in a box, from k·reach = nπ/2 + arccos(k/√height) and κ² = height − k². */
function inBox(height: number, reach: number) {
  const most = Math.sqrt(height);
  return Array.from({ length: Math.ceil((2 * most * reach) / Math.PI) }, (_, n) => {
    let [low, high] = [0, most];
    for (let pass = 0; pass < 60; pass++) {
      const k = (low + high) / 2;
      if (k * reach < (n * Math.PI) / 2 + Math.acos(k / most)) low = k;
      else high = k;
    }
    return 2 * (height - low ** 2);
  });
}

// The lists of numbers come from a model-written SciPy script: Prüfer's angle by DOP853 at 1e-12, and Brent's method.
test.each([
  ["6*sech(x)^2", 1000, [8, 2]],
  ["6*sech(x)^2", 2000, [8, 2]],
  ["6*sech(x - 1234.567)^2", 5000, [8, 2]],
  ["sech(x/50)^2", 500, inHump(1, 50)],
  ["900*sech(20*(x - 0.37))^2", 100, inHump(900, 1 / 20)],
  ["0.01*sech(x)^2", 30, inHump(0.01, 1)],
  ["2*sech(x - 300)^2 + 2*sech(x + 300)^2", 400, [2, 2]],
  ["2*sech(x - 6)^2 + 2*sech(x + 6)^2 + 0.5*sech(x/2 + 30)^2", 100, [2.00004916, 1.999950853, 0.5]],
  ["(abs(x)<1)", 40, [0.9075063]],
  ["(abs(x - 0.123)<1)", 3000, inBox(1, 1)],
  ["7*(abs(x)<12.3)", 40, inBox(7, 12.3)],
  ["200*(abs(x - 3.3)<0.002)", 40, inBox(200, 0.002)],
  ["2*exp(-(x/3)^2)", 40, [3.141086356, 1.612491923, 0.506194503, 0.000270415]],
  ["3*max(0, 1 - abs(x)/2)", 70, [3.343381271, 0.263689284]],
  ["5*sqrt(max(0, 1 - x^2))", 33, [6.495264535, 0.314674244]],
  ["4*sin(3*x)*exp(-x^2/4)", 200, [0.996416685, 0.001097752]],
  ["2*sech(x)^2 + 300*exp(-((x - 1.234)/0.002)^2)", 20, [2.518172029, 0.253474208]],
  ["4*exp(-abs(x - 0.3))", 500, [3.9823326, 0.63335914, 0.005579669]],
])("the solitons in %s on ±%d are predicted to 5e-7 of the tallest", (initial, reach, expected) => {
  const { heights, notes } = predict(initial, reach);
  expect(distance(heights!, expected)).toBeLessThan(5e-7 * expected[0]);
  expect(notes).toEqual([]);
});

test("a table of six decimals holds the solitons of its formula", () => {
  const points = Array.from({ length: 4001 }, (_, i) => i / 100 - 20).map((x) => [
    x,
    Number((6 * sech(x) ** 2).toFixed(6)),
  ]);
  expect(distance(predict({ points }, 20).heights!, [8, 2])).toBeLessThan(1e-5);
});

test("of very many solitons the tallest are predicted, and a note counts them all", () => {
  const scenario = scenarioOf("sech(x/250)^2", 3000);
  const { predictedSolitons, notes } = simulate(scenario);
  expect(distance(predictedSolitons!, inHump(1, 250).slice(0, 100))).toBeLessThan(1e-6);
  expect(notes).toContain("The start holds 250 solitons. Only the tallest 100 are predicted.");
});

describe("the Scattering panel", () => {
  function summaryOf(initial: string, reach: number, equation?: string) {
    const scenario = scenarioOf(initial, reach, equation);
    const next = slicer({ scenario, screenPoints: 1366 });
    let { batch } = next();
    while (batch.frames.length === 0) ({ batch } = next());
    const moment = runScattering({ ...batch, scenario, opening: 0 })(batch.frames[0]);
    return scatteringSummary(moment, batch);
  }

  test.each([
    ["6*sech(x)^2", 20, [8, 2]],
    ["6*sech(x)^2", 1000, [8, 2]],
    ["6*sech(x - 1)^2", 2000, [8, 2]],
    ["sech(x/50)^2", 500, inHump(1, 50).slice(0, 3)],
    ["(abs(x)<1)", 40, inBox(1, 1)],
    ["3*(abs(x - 0.2)<1.5)", 300, inBox(3, 1.5)],
  ])("shows only true digits of the levels of %s on ±%d", (initial, reach, heights) => {
    const summary = summaryOf(initial, reach);
    const shown = [...summary.matchAll(/−([\d.]+)(?: ± ([\d.]*\d))?/g)];
    expect(shown).toHaveLength(heights.length);
    shown.forEach(([, value, error], n) => {
      const allowed = error ? 1.5 * Number(error) : Number(value) < 1 ? 5e-5 : 5e-4;
      expect(Math.abs(Number.parseFloat(value) - heights[n] / 2)).toBeLessThan(allowed);
      expect(allowed).toBeLessThan(0.1 * heights[0]);
    });
  });

  test("bounds the error that a jump brings, where nothing is predicted", () => {
    const summary = summaryOf("1 + 30*(abs(x - 0.01)<0.2)", 50);
    const [, value, error] = /−([\d.]+) ± ([\d.]*\d)/.exec(summary)!;
    expect(Math.abs(Number(value) - 1 - inBox(30, 0.2)[0] / 2)).toBeLessThan(Number(error));
  });

  test("counts the levels as the prediction does", () => {
    expect(summaryOf("sech(x/50)^2", 500)).toMatch(/^Lowest of 50 levels: −0.9802, /);
  });
});
