import { expect, test } from "vitest";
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
