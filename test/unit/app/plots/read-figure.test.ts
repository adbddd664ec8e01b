import { expect, test } from "vitest";
import { readFigure } from "../../../../src/app/plots/read-figure";

function read(data, xaxis, yaxis, fractions) {
  const layout = { xaxis, yaxis };
  const reading = readFigure({ figure: { data, layout }, layout }, { fractions, aspect: 2 });
  return reading?.map(({ name, value }) => [name, value]);
}

const linear = (text, low, high) => ({ title: { text }, range: [low, high] });
const log = (text, low, high) => ({ ...linear(text, low, high), type: "log" });

test("lines are read at one place, without markup, and gaps and round-off are not given as values", () => {
  const data = [
    { name: "a &#60; b", mode: "lines", x: [0, 1, 2], y: [1e-3, 2e-3, 1e-2] },
    { name: "gap", mode: "lines", x: [0, 1, 2], y: [1, null, 1] },
    { name: "floor", mode: "lines", x: [0, 1, 2], y: [1e-17, 1e-17, 1e-17] },
  ];
  expect(read(data, linear("<i>t</i>", 0, 2), log("", -8, 0), [0.45, 0.6])).toEqual([
    ["t", "1"],
    ["a < b", "0.002"],
    ["floor", "< 1e−8"],
  ]);
});

test("of scattered points the nearest on screen is read", () => {
  const data = [{ mode: "markers", x: [1, 1.1, 100], y: [-1, 1, 1] }];
  expect(read(data, log("h", 0, 2), linear("c", -1, 1), [0, 0.9])).toEqual([
    ["h", "1.1"],
    ["c", "1"],
  ]);
});

test("a map gives its cell's middle and true value, on a logarithmic axis too", () => {
  const z = [
    [-3, -2],
    [-1, NaN],
  ];
  const customdata = [
    [1e-3, 1e-2],
    [0.1, null],
  ];
  const data = [
    { type: "heatmap", name: "error", x: [0.1, 10, 1000], y: [-0.1, 0.1, 0.3], z, customdata },
  ];
  const at = (fractions) => read(data, log("mu", -1, 3), linear("eps", -0.1, 0.3), fractions);
  expect(at([0.6, 0.1])).toEqual([
    ["mu", "100"],
    ["eps", "0"],
    ["error", "0.01"],
  ]);
  expect(at([0.9, 0.9])).toEqual([
    ["mu", "100"],
    ["eps", "0.2"],
    ["error", "none"],
  ]);
});

test("a figure without points has no reading", () => {
  expect(
    read([{ x: [], y: [] }], linear("x", 0, 1), linear("u", 0, 1), [0.5, 0.5]),
  ).toBeUndefined();
});
