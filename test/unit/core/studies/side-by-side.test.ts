import { describe, expect, test } from "vitest";
import { basin, envelope, kink } from "../../../support/general-scenes";
import { distance } from "../../../support/runs";
import { column, studied } from "../../../support/studies";

describe("side by side", () => {
  const kind = "side-by-side";

  test("gives the difference of two methods with its phase, as the exact solution does", () => {
    const study = { kind, methods: ["auto", "split-step"] };
    const { tables, charts } = studied({
      study,
      scenario: { ...envelope, intervals: 256, step: 0.1 },
    });
    expect(column(tables[0], "difference")[1] / column(tables[0], "error")[1]).toBeCloseTo(1, 1);
    expect(charts[0].y.label).toBe("|u|");
  });

  test("draws every unknown of a system, and says why a method cannot take it", () => {
    const study = { kind, methods: ["auto", "quintic-collocation"] };
    const { charts, failures } = studied({ study, scenario: basin });
    expect(charts.slice(0, 2).map(({ y }) => y.label)).toEqual(["η", "v"]);
    expect(failures).toEqual([expect.stringMatching(/quintic-collocation.*takes one unknown/)]);
  });

  test("starts an equation of second order at rest from a scalar one's curve, as d'Alembert's formula has it", () => {
    const scenario = { equation: "u_t + u_x = 0", domain: [-12, 12], initial: "exp(-x^2)", end: 4 };
    const study = { kind, equations: [scenario.equation, "u_tt - u_xx = 0"] };
    const [, { x, y }] = studied({ study, scenario }).charts[0].series;
    const halves = x.map((at) => (Math.exp(-((at - 4) ** 2)) + Math.exp(-((at + 4) ** 2))) / 2);
    expect(distance(y as number[], halves)).toBeLessThan(1e-5);
  });

  test("carries u_t and the jump of a kink into another equation", () => {
    const study = { kind, equations: [kink.equation, "u_tt = u_xx - sin(u)"] };
    expect(column(studied({ study, scenario: kink }).tables[0], "difference")[1]).toBeLessThan(
      1e-9,
    );
  });
});
