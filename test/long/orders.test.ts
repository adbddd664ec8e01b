import { describe, expect, test } from "vitest";
import { distance, order, run, type Fields } from "../support/runs";

// No paper of the collection treats these equations.
const wave = (equation: string, half: number): Fields => ({
  equation,
  domain: [-half, half],
  initial: { waves: [{ height: 1, at: 0 }] },
  end: 1,
});
const secondOrder = wave("u_t + u_x + u*u_x + u^2*u_x - u_xxt", 40);
const fourthOrder = wave("rosenau-rlw", 60);

describe("the observed order in space", () => {
  test.each([
    [{ name: "differences-midpoint" }, 161, 2, 2],
    [{ name: "differences-three-level" }, 161, 2, 2],
    [{ name: "leapfrog" }, 161, 2, 2],
    [{ name: "cubic-collocation" }, 161, 2, 2],
    [{ name: "quintic-collocation" }, 321, 4, 2],
    [{ name: "septic-collocation" }, 301, 6, 4],
    [{ name: "trig-quartic-collocation" }, 201, 4, undefined],
    [{ name: "trig-quintic-collocation" }, 321, 4, 2],
    [{ name: "cubic-hermite" }, 161, 4, undefined],
    [{ name: "cubic-hermite", points: "chebyshev" }, 161, 2, undefined],
    [{ name: "heptic-hermite" }, 81, 8, 8],
    [{ name: "quadratic-galerkin" }, 241, 4, 2],
    [{ name: "lumped-galerkin" }, 161, 2, 2],
    [{ name: "petrov-galerkin" }, 161, 2, undefined],
    [{ name: "quintic-galerkin" }, 251, 6, 6],
    [{ name: "discontinuous-galerkin" }, 161, 4, 2],
    [{ name: "discontinuous-galerkin", degree: 3 }, 101, 4, 4],
    [{ name: "rbf", kernel: "thin-plate" }, 201, 3, undefined],
  ] as const)("of %j from %i intervals is %i, and with u_xxxxt %s", (method, coarse, ...orders) => {
    [secondOrder, fourthOrder].forEach((fields, i) => {
      const expected = orders[i];
      if (expected === undefined) return;
      const errors = [coarse, 2 * coarse + 1].map(
        (intervals) =>
          run({ ...fields, intervals, method: { ...method, time: "rk4" }, step: 0.005 }).last.L2,
      );
      expect(Math.abs(order(errors[0], errors[1]) - expected)).toBeLessThan(0.1 * expected);
    });
  });

  test.each([
    ["cubic-collocation", "periodic"],
    ["cubic-collocation", { left: { u: 0 }, right: { u: 0, u_x: 0 } }],
    ["leapfrog", "periodic"],
  ] as const)("of %s with u_xxx and the ends %j is 2", (method, boundary) => {
    const fields = { ...wave("u_t + u*u_x + u_xxx", 30), method, boundary, end: 0.2, step: 5e-4 };
    const errors = [240, 480].map((intervals) => run({ ...fields, intervals }).last.L2);
    expect(order(errors[0], errors[1])).toBeCloseTo(2, 1);
  });

  test.each([
    { name: "fourier-etdrk4" },
    { name: "fourier-adams" },
    { name: "split-step" },
    { name: "rbf" },
    { name: "rbf", kernel: "gaussian" },
  ] as const)("of %j keeps rising, as a spectral method's does", (method) => {
    const errors = [40, 80, 160].map(
      (intervals) =>
        run({ ...secondOrder, intervals, method, step: 2.5e-4, end: 0.05, tolerance: 1e-11 }).last
          .L2,
    );
    expect(order(errors[1], errors[2])).toBeGreaterThan(
      Math.max(8, order(errors[0], errors[1]) + 2),
    );
  });
});

describe("the observed order in time", () => {
  /** From three runs on one grid, so that the error in space drops out. */
  function timeOrder(method: Fields["method"], step: number, fields = secondOrder) {
    const [coarse, middle, fine] = [1, 2, 4].map(
      (parts) => run({ ...fields, method, intervals: 161, step: step / parts }).last.u,
    );
    return order(distance(coarse, middle), distance(middle, fine));
  }

  test.each([
    ["fourier-etdrk4", 4],
    ["differences-midpoint", 2],
    ["differences-three-level", 2],
    ["leapfrog", 2],
    ["split-step", 2],
    ["cubic-collocation", 2],
    ["quintic-collocation", 2],
    ["septic-collocation", 2],
    ["trig-quartic-collocation", 3],
    ["trig-quintic-collocation", 2],
    ["cubic-hermite", 2],
    ["heptic-hermite", 2],
    ["quadratic-galerkin", 2],
    ["lumped-galerkin", 2],
    ["petrov-galerkin", 2],
    ["quintic-galerkin", 2],
    ["discontinuous-galerkin", 1],
    ["rbf", 2],
  ])("of %s is %i", (method, expected) => {
    expect(Math.abs(timeOrder(method, 0.02) - expected)).toBeLessThan(0.15);
  });

  const options = [
    [{ time: "forward-euler" }, 0.02, 1],
    [{ time: "backward-euler" }, 0.02, 1],
    [{ time: "midpoint", nonlinear: "newton" }, 0.05, 2],
    [{ time: "crank-nicolson", nonlinear: "frozen", solves: 1 }, 0.02, 1],
    [
      { time: "crank-nicolson", nonlinear: "frozen", solves: 1, predictor: "extrapolated" },
      0.02,
      2,
    ],
    [{ time: "crank-nicolson", nonlinear: "frozen-slope" }, 0.05, 2],
    [{ time: "crank-nicolson", nonlinear: "rubin-graves" }, 0.05, 2],
    [{ time: "three-level" }, 0.02, 2],
    [{ time: "adams-moulton", nonlinear: "newton" }, 0.02, 3],
    [{ time: "rk4" }, 0.1, 4],
    [{ time: "rk4", solves: 5 }, 0.05, 2],
    [{ time: "rk4", splitting: "lie-trotter" }, 0.02, 1],
    [{ time: "rk4", splitting: "strang" }, 0.05, 2],
    [{ time: "rk4", splitting: "ext4" }, 0.1, 4],
    [{ time: "midpoint", nonlinear: "newton", splitting: "ext6" }, 0.25, 6],
  ] as const;

  describe.each([
    "fourier-etdrk4",
    "quintic-collocation",
    "lumped-galerkin",
    "differences-midpoint",
  ])("in the space of %s", (name) => {
    test.each(options)("of %j from a step of %d is %i", (chosen, step, expected) => {
      expect(Math.abs(timeOrder({ name, ...chosen }, step) - expected)).toBeLessThan(0.25);
    });
  });

  test("of adams rises as the tolerance falls, so that 10,000 times the accuracy takes under three times the steps", () => {
    const [loose, tight] = [1e-5, 1e-9].map((tolerance) =>
      run(
        { ...secondOrder, method: "fourier-adams", intervals: 512, end: 20, tolerance },
        [7.77, 20],
      ),
    );
    for (const { Linf } of loose.frames) expect(Linf).toBeLessThan(1e-4);
    for (const { Linf } of tight.frames) expect(Linf).toBeLessThan(1e-8);
    expect(tight.stats.steps / loose.stats.steps).toBeLessThan(3);
  });
});
