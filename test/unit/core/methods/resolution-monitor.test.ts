import { describe, expect, test } from "vitest";
import { run, typedScenario, warningOf, type Fields } from "../../../support/runs";

test("too coarse a grid is told a number of intervals that does do", () => {
  const fields = typedScenario("u_t + u*u_x + 0.022^2*u_xxx = 0", "cos(pi*x)", [0, 2], 1.2, {
    method: "fourier-etdrk4",
  });
  const [, intervals] = /Try (\d+) intervals/.exec(
    warningOf({ ...fields, intervals: 32 }, "under-resolved"),
  );
  expect(run({ ...fields, intervals: Number(intervals) }).codes).toEqual([]);
});

describe("warnings", () => {
  const cosine: Fields = {
    equation: "u_t + u*u_x + 0.022^2*u_xxx = 0",
    domain: [0, 2],
    initial: "cos(pi*x)",
    end: 1.2,
  };

  test.each(["fourier-etdrk4", "quintic-collocation"])(
    "under-resolved names a number of intervals that does for %s",
    (method) => {
      const { message } = run({ ...cosine, method, intervals: 32 }).warnings.find(
        ({ code }) => code === "under-resolved",
      )!;
      const intervals = Number(/Try (\d+) intervals/.exec(message)![1]);
      expect(run({ ...cosine, method, intervals }).warnings).toEqual([]);
    },
  );

  test.each([
    ["cubic-collocation", 4, "-sin(pi*x)"],
    ["cubic-collocation", 8, "-sin(pi*x)"],
    ["differences-midpoint", 5, "cos(pi*x/2)"],
    ["quadratic-galerkin", 6, "cos(3*pi*x/2)"],
  ])(
    "%s on only %i intervals between ends warns of a front from %s",
    (method, intervals, initial) => {
      const { warnings } = run({
        equation: "u_t + u*u_x = 0.05*u_xx",
        domain: [-1, 1],
        boundary: { left: { u: 0 }, right: { u: 0 } },
        initial,
        end: 1,
        method,
        intervals,
      });
      expect(warnings.map(({ code }) => code)).toContain("under-resolved");
    },
  );

  test("four intervals that hold a steady parabola exactly raise none", () => {
    const { last, warnings } = run({
      equation: "u_t = u_xx + 2",
      domain: [-1, 1],
      boundary: { left: { u: 0 }, right: { u: 0 } },
      initial: "1 - x^2",
      end: 1,
      method: "cubic-collocation",
      intervals: 4,
    });
    expect(last.u).toEqual([0, 0.75, 1, 0.75, 0].map((u) => expect.closeTo(u, 10)));
    expect(warnings).toEqual([]);
  });
});
