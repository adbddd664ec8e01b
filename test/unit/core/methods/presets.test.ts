import { describe, expect, test } from "vitest";
import { distance, run, type Fields } from "../../../support/runs";

const clamped = { left: { u: 0, u_x: 0 }, right: { u: 0, u_x: 0 } };

describe("published results", () => {
  const gew: Fields = {
    equation: "u_t + 3*u^2*u_x - u_xxt = 0",
    domain: [0, 80],
    boundary: clamped,
    initial: "sech(x - 30)",
    exact: "sech(x - 30 - t/2)",
    intervals: 800,
    step: 0.2,
    end: 20,
  };

  test("case 008-single-p2-a1 gives Table 2 of Karta (2024)", () => {
    const method = { name: "quintic-collocation", nonlinear: "frozen", solves: 5 } as const;
    const { last, stats } = run({ ...gew, method, integrals: { I1: "u", I2: "u^2 + u_x^2" } });
    expect(distance([last.L2!, last.Linf!], [0.016857, 0.0104733])).toBeLessThan(2e-8);
    expect(distance([last.integrals.I1, last.integrals.I2], [3.14147112, 2.66650433])).toBeLessThan(
      1e-8,
    );
    expect(stats.steps).toBe(100);
  });

  // These come from an independent implementation of the same schemes.
  test.each([
    [{ solves: 3 }, 0.0512],
    [{}, 0.01661],
    [{ solves: 5, predictor: "extrapolated" }, 0.01661746],
  ] as const)("the same case with %j has L2 = %d", (options, L2) => {
    expect(
      run({ ...gew, method: { name: "quintic-collocation", ...options } }).last.L2! / L2,
    ).toBeCloseTo(1, 2.9);
  });

  test("mKdV with Rubin-Graves has L2 = 3.87e-4 on the problem of Karakoç (2018)", () => {
    const method = { name: "quintic-collocation", nonlinear: "rubin-graves" } as const;
    const initial = { waves: [{ speed: 0.845, at: 20 }] };
    const { last } = run({
      equation: "mkdv",
      domain: [0, 80],
      boundary: clamped,
      initial,
      method,
      intervals: 800,
      step: 0.01,
      end: 20,
    });
    expect(last.L2).toBeCloseTo(3.87e-4, 6);
  });

  test("septic collocation gives Table 3 of Karakoç and Ali (2021)", () => {
    const end = { u: 0, u_x: 0, u_xxx: 0 };
    const { last } = run({
      equation: "rlw",
      domain: [-40, 100],
      boundary: { left: end, right: end },
      initial: { waves: [{ height: 1, at: 0 }] },
      method: { name: "septic-collocation", predictor: "extrapolated", solves: 4 },
      intervals: 700,
      step: 0.4,
      end: 40,
    });
    expect(last.L2! / 0.09121).toBeCloseTo(1, 2.5);
  });
});
