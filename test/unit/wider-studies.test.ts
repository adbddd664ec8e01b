import { describe, expect, test } from "vitest";
import { distance, order, refusalOf, run } from "../support/runs";
import { column, studied } from "../support/studies";
import { basin, envelope, kink } from "../support/general-scenes";

const fixed = { method: "split-step", intervals: 256, step: 0.1 };

describe("split-step", () => {
  test.each([
    ["a complex field", envelope],
    ["a kink", kink],
  ])("is of second order on %s", (_, scene) => {
    const errors = [0.02, 0.01].map((step) => run({ ...scene, ...fixed, step }).last.Linf);
    expect(order(errors[0], errors[1])).toBeCloseTo(2, 1);
  });

  test("chooses a step that carries two kinks through each other to 1%, though u changes slowly", () => {
    const { x, last, warnings } = run({ equation: "sine-gordon", method: "split-step" });
    const truth = run({ equation: "sine-gordon", intervals: x.length }).last.u;
    expect(distance(last.u, truth)).toBeLessThan(0.01 * 2 * Math.PI);
    expect(warnings).toEqual([]);
  });

  test("keeps ∫|u|² of NLS far better than its own error", () => {
    const { last, frames } = run({ ...envelope, ...fixed, step: 0.02 });
    const [before, after] = frames.map(({ u }) => u.reduce((sum, value) => sum + value ** 2, 0));
    expect(Math.abs(after / before - 1)).toBeLessThan(1e-4 * last.Linf!);
  });
});

describe("convergence", () => {
  const study = { kind: "convergence", refine: "step", levels: 2 };

  // A plane wave of the linear equation has |u| = 1 whatever its phase.
  test("counts the phase of a complex field", () => {
    const scenario = {
      equation: "i*u_t + u_xx/2 = 0",
      domain: [0, "2*pi"],
      initial: "exp(i*x)",
      exact: "exp(i*x)",
      end: 1,
      ...fixed,
      intervals: 16,
    };
    const { tables, notes } = studied({ study, scenario });
    expect(column(tables[0], "Linf")[1]).toBeCloseTo(2 * Math.sin(1 / 4), 10);
    expect(notes.join()).toMatch(/phase/);
  });

  test("against a finer run sees an error that only the second unknown has", () => {
    const scenario = {
      equation: "u_t + u_x = 0; v_t + v*v_x + v_xxx = 0",
      domain: [0, "2*pi"],
      initial: { fields: { u: "sin(x)", v: "sin(x)" } },
      end: 0.5,
      ...fixed,
      intervals: 32,
      step: 0.01,
    };
    const { tables, notes } = studied({ study, scenario });
    expect(column(tables[0], "Linf")[1]).toBeGreaterThan(1e-8);
    expect(column(tables[0], "Linf order")[1]).toBeCloseTo(2, 0);
    expect(notes.join()).toMatch(/u and v together/);
  });

  test("shows ETDRK4's fourth order between walls, over a bed", () => {
    const scenario = { ...basin, method: "fourier-etdrk4", intervals: 64, step: 0.2 };
    expect(column(studied({ study, scenario }).tables[0], "Linf order")[1]).toBeCloseTo(4, 0);
  });
});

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

describe.each([
  [envelope, /takes a real unknown/],
  [kink, /first order in time/],
  [basin, /takes one unknown/],
])("on $equation", (scenario, reason) => {
  test.each([
    { kind: "stability" },
    { kind: "reduced-model", snapshots: 16, modes: [2] },
    { kind: "inverse", sensor: 1 },
    { kind: "boundary-value" },
  ])("the $kind study says why it cannot", (study) => {
    expect(refusalOf(() => studied({ study, scenario })).message).toMatch(reason);
  });
});
