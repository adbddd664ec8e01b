import { expect, test } from "vitest";
import { slopeGuides } from "../../../../src/core/studies/log-axes";
import { column, studied } from "../../../support/studies";

const scenario = {
  ...{ equation: "u_t + u_x = 0", domain: [0, "2*pi"], initial: "sin(x)", exact: "sin(x - t)" },
  ...{ end: 1, method: { name: "differences", order: 2, time: "rk4" }, intervals: 32, step: 0.01 },
};
/** Central differences carry sin x at the speed sin(h)/h. */
const lag = (n: number) => 1 - Math.sin((2 * Math.PI) / n) / ((2 * Math.PI) / n);

test("listed grids give the errors of theory, and a guide of their slope", () => {
  const grids = [
    [20, 0.02],
    [60, 0.01],
    [100, 0.01],
  ];
  const { tables, charts } = studied({ study: { kind: "convergence", grids }, scenario });
  column(tables[0], "L2").forEach((L2, i) =>
    expect(L2 / lag(grids[i][0])).toBeCloseTo(Math.sqrt(Math.PI), 3),
  );
  expect(charts[0].guides).toMatchObject([{ slope: 2 }]);
  expect(charts[1].series[0].x).toEqual([1000, 6000, 10000]);
});

test("a sweep of a method's option has the axes asked for", () => {
  const axes = [{ vary: "method.order", from: 2, to: 6 }];
  const { charts } = studied({
    study: { kind: "sweep", axes, measure: "error", scale: "log-log" },
    scenario,
  });
  const [{ x, series }] = charts;
  expect([x.isLog, series[0].x]).toEqual([true, [2, 4, 6]]);
  expect(series[0].y[0]! / lag(32)).toBeCloseTo(1, 2);
  expect(series[0].y[1]! / ((Math.PI / 16) ** 4 / 30)).toBeCloseTo(1, 1);
});

test("the labels of guides lie clear of each other and of the curves", () => {
  const x = [4, 2, 1];
  // The curves meet at x = 1, and a level one lies just where a label would.
  const series = [(h) => h ** 4, (h) => h ** 5, () => 0.5].map((f) => ({
    name: "",
    x,
    y: x.map(f),
  }));
  const [first, second] = slopeGuides({ series }).map(({ y }) => Math.log(Math.min(...y)));
  const label = 0.1 * Math.log(4 ** 5 / 0.5);
  expect(first).toBeLessThan(Math.log(0.5));
  expect(second).toBeLessThan(first - label);
});

const orders = [2, 4, 6, 8];
const eight = ["rk4", "midpoint"].flatMap((time) =>
  orders.map((order) => ({ name: "differences", order, time })),
);

test("eight methods are compared side by side, and a ninth is refused", () => {
  const compared = (methods: object[]) =>
    studied({ study: { kind: "side-by-side", methods }, scenario });
  const { tables, charts } = compared(eight);
  expect(new Set(charts[0].series.map(({ name }) => name)).size).toBe(8);
  for (const row of [0, 4]) expect(column(tables[0], "error")[row] / lag(32)).toBeCloseTo(1, 2);
  expect(() => compared([...eight, eight[0]])).toThrow("limit of 8 methods");
});

test("a note that is true of several of eight methods appears once", () => {
  const { charts, notes } = studied({
    study: { kind: "convergence", methods: eight, levels: 2 },
    scenario,
  });
  expect(charts.map(({ series }) => series.length)).toEqual([8, 8]);
  expect(notes.filter((note) => note.includes("are mixed"))).toHaveLength(1);
});

test.each(["work", "time"])("a curve of the error against %s never doubles back", (cost) => {
  const grids = [60, 20, 40].map((intervals) => [intervals, 0.02]);
  const { tables, charts } = studied({ study: { kind: "convergence", grids, cost }, scenario });
  const [{ x, y, runs }] = charts[1].series;
  const costs = cost === "time" ? column(tables[0], "seconds") : [3000, 1000, 2000];
  expect(x).toEqual(costs.toSorted((a, b) => a - b));
  runs!.forEach(({ intervals }, i) => expect(y[i]! / lag(Number(intervals))).toBeCloseTo(1, 1));
});
