import { expect, test } from "vitest";
import { tableCells, tableCsv, tableLatex } from "../../src/core/studies/table-text";
import { run } from "../support/runs";
import {
  SECH2_WIDTH,
  SECH_WIDTH,
  expectWave,
  kdvSoliton,
  rlwWave,
} from "../support/solitary-waves";
import { column, studied, varied } from "../support/studies";

const on = (half, end, initial, more = {}) => ({ domain: [-half, half], end, initial, ...more });
const waves = (...list) => ({ waves: list });
const gaussian = (speed) => ({ height: 0.5, speed, width: 2 * Math.sqrt(Math.LN2) });
const dark = { height: -1, speed: 0, width: 2 * Math.atanh(0.5) };
const FIXED = { boundary: { left: { u: 0 }, right: { u: 0 } } };

test.each([
  [
    "a wave that goes round many times",
    "kdv",
    on(15, 40, waves({ height: 2, at: 0 })),
    [kdvSoliton(1)],
  ],
  ["a wave on the periodic boundary", "kdv", on(20, 5, "2*sech(x)^2"), [kdvSoliton(1)]],
  ["a start of two solitons", "kdv", on(25, 0.8, "6*sech(x)^2"), [kdvSoliton(2), kdvSoliton(1)]],
  ["waves after a collision", "kdv", {}, [kdvSoliton(1), kdvSoliton(0.5)]],
  ["a wave on a level", "kdv", on(30, 2, "1 + 2*sech(x)^2"), [{ ...kdvSoliton(1), speed: 10 }]],
  [
    "a trough",
    "ew",
    on(40, 10, waves({ height: -1.5, at: 0 })),
    [{ height: -1.5, speed: -0.5, width: 2 * SECH2_WIDTH }],
  ],
  ["a wave between fixed ends", "rlw", on(40, 4, waves({ height: 3, at: 0 }), FIXED), [rlwWave(3)]],
  [
    "an envelope at rest",
    "nls",
    on(20, 3, "sech(x)"),
    [{ height: 1, speed: 0, width: SECH_WIDTH }],
  ],
  [
    "dark solitons",
    "i*u_t + u_xx/2 = abs(u)^2*u",
    on(30, 3, "tanh(x + 15)*tanh(x - 15)"),
    [dark, dark],
  ],
  [
    "a kink",
    "sine-gordon",
    on(30, 10, waves({ speed: 0.6, at: 0 })),
    [{ height: 2 * Math.PI, speed: 0.6, width: 0.8 * SECH_WIDTH }],
  ],
  ["a pulse that is only carried along", "u_t = 2*u_x", on(20, 4, "exp(-x^2)/2"), [gaussian(-2)]],
])("%s is measured to a thousandth", (_, equation, fields, truths) => {
  const { solitaryWaves } = run({ equation, ...fields });
  expect(solitaryWaves).toHaveLength(truths.length);
  truths.forEach((truth, i) => expectWave(solitaryWaves[i], truth, 1e-3));
});

test("a wave's position is inside the domain", () => {
  const [{ x }] = run({ equation: "kdv", ...on(15, 5, waves({ height: 2, at: 0 })) }).solitaryWaves;
  expect(x).toBeCloseTo(4 * 5 - 30, 4);
});

test.each([
  ["dispersive ripples", "kdv", on(40, 4, "-exp(-x^2)")],
  ["the front of linear waves", "u_t + u_x + u_xxx = 0", on(80, 10, "exp(-x^2)")],
  ["a hump too low to form a wave yet", "rlw", on(80, 20, "0.01*exp(-x^2/16)")],
  ["a diffusing hump", "u_t = u_xx", on(20, 1, "exp(-x^2)")],
  ["a hump that diffuses slowly", "u_t + u_x = 0.001*u_xx", on(20, 5, "exp(-x^2)")],
  ["a steepening hump", "u_t + u*u_x = 0", on(20, 0.5, "exp(-x^2)")],
  ["a sine wave", "u_t + u_x = 0", on(3 * Math.PI, 8, "sin(x)")],
  ["a row of humps", "u_t + u_x = 0", on(3 * Math.PI, 8, "sin(x)^2")],
  ["a cnoidal wave", "kdv", on(15, 2, { train: { height: 1, count: 3 } })],
  ["a breather at its tallest", "nls", on(20, "pi/4", "2*sech(x)")],
  ["a run that breaks down", "u_t = u^2", on(20, 2, "exp(-x^2)")],
])("%s gives no solitary wave", (_, equation, fields) => {
  expect(run({ equation, ...fields }).solitaryWaves).toEqual([]);
});

test.each([
  [
    "rlw",
    on(50, 20, waves({ height: 0.3, at: -10 })),
    "quadratic-galerkin",
    100,
    0.5,
    rlwWave(0.3),
  ],
  ["kdv", on(30, 1, "6*sech(x + 20)^2"), "differences-midpoint", 600, 0.002, kdvSoliton(2)],
  ["u_t + u_x = 0", on(20, 8, "exp(-x^2)/2"), "fourier-etdrk4", 64, 0.1, gaussian(1)],
])(
  "the uncertainty in %s from %j includes the error of a coarse %s",
  (equation, fields, method, intervals, step, truth) => {
    const [wave] = run({ equation, ...fields, method, intervals, step }).solitaryWaves;
    expectWave(wave, truth, 0.05);
    expect(Math.abs(wave.width / truth.width - 1)).toBeGreaterThan(2e-5);
  },
);

test("an envelope that two unknowns share is not held to the laws of one alone", () => {
  const row = (w) => `i*${w}_t + ${w}_xx/2 + (abs(p)^2 + abs(q)^2)*${w} = 0`;
  const start = { fields: { p: "0.96*sech(x)", q: "0.28*sech(x)" } };
  const fields = on(20, 2, start, { method: "split-step", intervals: 128, step: 0.05 });
  const [wave] = run({ equation: `${row("p")}; ${row("q")}`, ...fields }).solitaryWaves;
  expectWave(wave, { height: 0.96, speed: 0, width: SECH_WIDTH }, 3e-3);
});

const sweep = (measure, vary, [from, to], scenario) =>
  studied({ study: { kind: "sweep", measure, axes: [{ vary, from, to, count: 2 }] }, scenario });

test("a sweep of one wave's height gives KdV's speed law, with error bars and only the known digits", () => {
  const { tables, charts } = varied("speed-law", {
    axes: [{ vary: "waves.0.height", from: 1, to: 3, count: 2 }],
  });
  const [table] = tables;
  const errors = table.columns[1].uncertainty;
  [2, 6].forEach((speed, n) => {
    expect(Math.abs(column(table, "speed")[n] - speed)).toBeLessThan(3 * errors[n]);
    expect(column(table, "speed in theory")[n]).toBeCloseTo(speed, 4);
  });
  expect(charts.map(({ series }) => series.map(({ uncertainty }) => uncertainty?.y))).toEqual([
    [errors, undefined],
  ]);
  expect(tableCells(table)[1][1]).toMatch(/^2\.0{4,6} ± 0\.0{3,5}\d$/);
  expect(tableLatex(table)).toMatch(/\$6\.0+ \\pm 0\.0+\d\$/);
  expect(tableCsv(table).split(/\r?\n/)[0]).toBe(
    "wave 1 height,speed,speed in theory,remark,uncertainty of speed",
  );
});

test("a sweep of a formula's size plots the width against the height that comes out", () => {
  // n(n + 1) sech²x holds solitons with k = n, n − 1, …
  const { charts, notes } = sweep("width", "initial.scale", [1, 3], {
    equation: "kdv",
    ...on(25, 0.8, "2*sech(x)^2"),
  });
  const [measured, theory] = charts[1].series;
  [1, 2].map(kdvSoliton).forEach(({ height, width }, n) => {
    expect(Math.abs(measured.x[n] - height)).toBeLessThan(3 * measured.uncertainty.x[n]);
    expect(Math.abs(measured.y[n] - width)).toBeLessThan(3 * measured.uncertainty.y[n]);
    expect(theory.y[n]).toBeCloseTo(width, 3);
  });
  expect(notes).toEqual([]);
});

test("a sweep says what reduces a large uncertainty, and its final heights include the method's error", () => {
  const coarse = { method: "differences-midpoint", intervals: 150, step: 0.02 };
  const scenario = { equation: "kdv", ...on(20, 2, waves({ height: 2, at: -10 }), coarse) };
  expect(sweep("speed", "waves.0.height", [1, 2], scenario).notes.join()).toMatch(
    /above 1%.*more intervals/,
  );
  const [table] = sweep("crest", "waves.0.height", [1, 2], scenario).tables;
  table.rows.forEach(([height, found], n) =>
    expect(Math.abs(found - height) / table.columns[1].uncertainty[n]).toBeCloseTo(1, 0),
  );
});

test("the speed in a sweep of two waves that never meet is not that of the taller", () => {
  const scenario = {
    equation: "kdv",
    ...on(40, 1, waves({ height: 2, at: 10 }, { height: 1, at: -10 })),
  };
  const [table] = sweep("speed", "waves.0.height", [2, 3], scenario).tables;
  expect(column(table, "outgoing speed")).toEqual([null, null]);
});
