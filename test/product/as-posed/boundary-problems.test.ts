import { expect, test } from "vitest";
import { run } from "../../support/runs";

const axis = { left: { u_r: 0 }, right: { u: 0 } };

test("a Gaussian beam spreads from its axis, and is not called ill-posed", () => {
  const equation = "i*u_z + (u_rr + u_r/r)/2 = 0";
  const beam = { equation, domain: [0, 25], boundary: axis, initial: "exp(-r^2/2)", end: 3 };
  const { last, codes } = run(beam);
  expect(last.u[0]).toBeCloseTo(1 / Math.sqrt(1 + 3 ** 2), 6);
  expect(codes).toEqual([]);
});

test("Graetz's problem passes its thin first layer, and decays at its first eigenvalue", () => {
  const pipe = { equation: "(1 - r^2)*u_z = u_rr + u_r/r", domain: [0, 1], boundary: axis };
  const { frames } = run({ ...pipe, initial: "1 - r^2", end: 0.6, tolerance: 1e-8 }, [0.5, 0.6]);
  expect(Math.log(frames[0].u[0] / frames[1].u[0]) / 0.1).toBeCloseTo(2.704364 ** 2, 4);
});

test("a stiff reaction that the start does not fit at the ends can be checked", () => {
  const rate = "(exp(5.73*(u - v)) - exp(-11.46*(u - v)))";
  const system = {
    equation: `u_t = 0.024*u_xx - ${rate}; v_t = 0.17*v_xx + ${rate}`,
    domain: [0, 1],
    boundary: { left: { u_x: 0, v: 0 }, right: { u: 1, v_x: 0 } },
    initial: { fields: { u: 1, v: 0 } },
    end: 2,
  };
  const { verdict, last } = run(system, undefined, true);
  expect(verdict).toMatch(/^good to/);
  // From Chebyshev collocation on 65 points, with SciPy's BDF.
  expect(last.u[0]).toBeCloseTo(0.0348306, 5);
});

test("a line that is driven from rest by a pulse's tail gets no warning", () => {
  const { last, codes } = run({
    equation: "V_x = -I_t - 0.1*I; I_x = -V_t - 0.1*V",
    domain: [0, 6],
    boundary: { left: { V: "exp(-4*(t - 3)^2)" }, right: { V: "I" } },
    initial: 0,
    end: 9,
  });
  expect(last.u.at(-1)).toBeCloseTo(Math.exp(-0.6), 6);
  expect(codes).toEqual([]);
});

test("two diffusing unknowns need a condition each", () => {
  const boundary = { left: { u: 0, u_x: 0 }, right: { u: 0, v: 0 } };
  const pair = { equation: "u_t = u_xx + v; v_t = v_xx", domain: [0, 1], initial: 0, end: 1 };
  expect(() => run({ ...pair, boundary })).toThrow("No condition at the left end is on v");
});
