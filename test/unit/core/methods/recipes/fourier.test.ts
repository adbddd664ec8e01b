import { expect, test } from "vitest";
import { distance, refusalOf, run, type Fields } from "../../../../support/runs";

const solve = (fields: object, options: object) =>
  run({ ...fields, method: { name: "fourier", ...options } } as Fields).last.u;

test.each(["etdrk4", "rk4"])(
  "under %s, two thirds of the modes are those of a dealiased coarser grid",
  (time) => {
    const fields = {
      equation: "u_t + u*u_x = 0",
      initial: "sin(x)",
      domain: [0, "2*pi"],
      end: 0.9,
      step: 0.05,
    };
    const kept = solve({ ...fields, intervals: 24 }, { time, dealias: "2/3" });
    const padded = solve({ ...fields, intervals: 16 }, { time, dealias: true });
    const aliased = solve({ ...fields, intervals: 16 }, { time });
    const every = (values: number[], stride: number) => values.filter((_, i) => i % stride === 0);
    expect(distance(every(kept, 3), every(padded, 2))).toBeLessThan(1e-13);
    expect(distance(aliased, padded)).toBeGreaterThan(1e-3);
  },
);

const kink = {
  equation: "u_tt - u_xx + sin(u) = cos(t)/10",
  ...{
    initial: "sech(x)",
    domain: [-8, 8],
    boundary: "walls",
    end: 0.5,
    step: 0.01,
    intervals: 32,
  },
};

test.each(["rk4", "ssprk3", "gauss4", "imex", "crank-nicolson", "adams-moulton"])(
  "%s solves a forced equation of second order between walls",
  (time) => expect(distance(solve(kink, { time }), solve(kink, {}))).toBeLessThan(1e-4),
);

test.each([
  [{ time: "leapfrog" }, /first order in time.*under the rule Leapfrog/],
  [{ time: "midpoint", nonlinear: "newton" }, /if the nonlinear term is linearised/],
  [{ dealias: 1.5 }, /above 0 and at most 1/],
])("%j is refused there with the reason", (options, reason) => {
  expect(refusalOf(() => solve(kink, options)).message).toMatch(reason);
});
