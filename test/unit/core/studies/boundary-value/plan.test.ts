import { describe, expect, test } from "vitest";
import { column, studied, varied } from "../../../../support/studies";

describe("a boundary-value problem", () => {
  test("has order 8 − p between the nodes and 8 at them, also when measured against a finer solution", () => {
    const end = { u: 0, u_x: "10*pi" };
    const [between, nodal] = varied(
      "linear-beam",
      { intervals: [20, 40] },
      { exact: undefined, boundary: { left: end, right: end } },
    ).tables;
    ["u", "u_x", "u_xx", "u_xxx"].forEach((name, p) => {
      expect(Math.abs(column(between, `${name} order`)[1] - (8 - p))).toBeLessThan(0.5);
      expect(Math.abs(column(nodal, `${name} order`)[1] - 8)).toBeLessThan(0.25);
    });
  });

  test("doubts an exact solution that belongs to another equation", () => {
    expect(varied("nonlinear-beam", { intervals: [4] }).doubts).toEqual([]);
    expect(
      varied("nonlinear-beam", { intervals: [4] }, { equation: "u_xxxx + u = 0" }).doubts,
    ).toEqual([expect.stringContaining("does not solve the equation")]);
  });

  test("with no solution is a failure that names Newton's method", () => {
    const end = { u: 0, u_xx: 0 };
    const scenario = {
      equation: "u_xxxx - u^2 = 10000",
      domain: [0, 1],
      boundary: { left: end, right: end },
    };
    expect(() => studied({ study: { kind: "boundary-value" }, scenario })).toThrow(
      "Newton's method had not converged",
    );
  });
});
