import { expect, test } from "vitest";
import { simulate } from "../../../../../src";
import { predictSolitons } from "../../../../../src/core/equations/waves/predicted-solitons";
import { prepare } from "../../../../../src/core/scenario/prepare";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { distance, sech } from "../../../../support/runs";
import { inBox, inHump } from "../../../../support/bound-solitons";

const scenarioOf = (initial, reach: number, equation = "kdv") =>
  spellOut({ version: 1, equation, initial, domain: [-reach, reach], end: 1e-4 });
const predict = (initial, reach: number) =>
  predictSolitons(prepare(scenarioOf(initial, reach)).problem);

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
