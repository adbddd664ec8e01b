import { expect, test } from "vitest";
import { tableCells, tableCsv, tableLatex } from "../../../../../src/core/studies/table-text";
import { centred, kdvSoliton, startWith } from "../../../../support/solitary-waves";
import { column, studied, varied } from "../../../../support/studies";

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
    ...centred(25, 0.8, "2*sech(x)^2"),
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
  const scenario = {
    equation: "kdv",
    ...centred(20, 2, startWith({ height: 2, at: -10 }), coarse),
  };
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
    ...centred(40, 1, startWith({ height: 2, at: 10 }, { height: 1, at: -10 })),
  };
  const [table] = sweep("speed", "waves.0.height", [2, 3], scenario).tables;
  expect(column(table, "outgoing speed")).toEqual([null, null]);
});
