import { describe, expect, test } from "vitest";
import { distance, run, type Fields } from "../support/runs";

const atStart = (fields: Partial<Fields>) =>
  run({ equation: "ew", domain: [-40, 40], end: 1e-9, tolerance: 1e-10, ...fields }, [0]).last;

test("the integrals of one EW wave have their values in theory", () => {
  const { integrals } = atStart({ initial: { waves: [{ speed: 0.5, at: 0 }] } });
  expect(
    distance(Object.values(integrals), [12 * 0.5, 28.8 * 0.25, (57.6 * 0.125) / 6]),
  ).toBeLessThan(1e-9);
});

test("an integrand may be any formula in x and u", () => {
  const { integrals } = atStart({
    initial: "exp(-(x - 1)^2)",
    integrals: { moment: "x*u", slope: "u*(u_x)_x" },
  });
  expect(
    distance(Object.values(integrals), [Math.sqrt(Math.PI), -Math.sqrt(Math.PI / 2)]),
  ).toBeLessThan(1e-9);
});

test("the error norms are sqrt(h Σ e²) and max |e|", () => {
  const { L2, Linf } = atStart({ initial: "exp(-x^2)", exact: "exp(-x^2) + 0.01" });
  expect(distance([L2!, Linf!], [0.01 * Math.sqrt(80), 0.01])).toBeLessThan(1e-9);
});

describe("peaks", () => {
  test.each(["auto", "septic-collocation"])(
    "lie between the nodes and wrap round the seam under %s",
    (method) => {
      const waves = [
        { height: 3, at: 39.987 },
        { height: -1, at: 0.0123 },
      ];
      const { peaks } = atStart({ initial: { waves }, method, intervals: 400, step: 1 });
      expect(
        distance(
          peaks.flatMap(({ x, height }) => [x, height]),
          [0.0123, -1, 39.987, 3],
        ),
      ).toBeLessThan(1e-6);
    },
  );

  test("must stand out by a thousandth, and a valley between humps is none", () => {
    const { peaks } = atStart({
      initial: "exp(-x^2) + exp(-(x - 3)^2) + 0.002*exp(-(x - 20)^2) + 0.0005*exp(-(x + 20)^2)",
    });
    expect(peaks.map(({ x }) => Math.round(x) + 0)).toEqual([0, 3, 20]);
  });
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

  test("invariant-drift comes when one solve a step loses mass", () => {
    const { warnings } = run({
      equation: "mew",
      method: { name: "quintic-collocation", solves: 1 },
      intervals: 800,
      step: 0.2,
      end: 20,
    });
    expect(warnings).toEqual([
      { code: "invariant-drift", message: expect.stringMatching(/changes by \d+%/) },
    ]);
  });

  test("a bore that gains mass through its end raises none", () => {
    const { frames, warnings } = run({
      equation: "ew",
      domain: [-20, 50],
      boundary: { left: { u: 0.1 }, right: { u: 0 } },
      initial: "0.05*(1 - tanh(x/2))",
      method: "quintic-collocation",
      integrals: { mass: "u" },
      end: 100,
    });
    expect(warnings).toEqual([]);
    expect(frames[1].integrals.mass - frames[0].integrals.mass).toBeCloseTo(
      (100 * 0.1 ** 2) / 2,
      5,
    );
  });

  test("ends-mismatch gives the two end values", () => {
    const { warnings } = run({
      equation: "u_t - 6*u*u_x + u_xxx = 0",
      domain: [-30, 30],
      initial: "(erf(x) - 1)/2 - 5*sech(x - 1)",
      end: 0.1,
    });
    expect(warnings).toContainEqual({
      code: "ends-mismatch",
      message: expect.stringContaining("-1 at the left end and 0 at the right"),
    });
  });

  test.each([
    ["u_t + u*u_x + 0.1*u_xx + 7*u_xxt = 0", /wavenumber 0\.378/],
    ["u_t + u_xx + 4u = 0", /wavenumber 2 /],
  ])("ill-posed names the wavenumber of %s", (equation, message) => {
    const { warnings } = run({ equation, domain: [-10, 10], initial: "exp(-x^2)", end: 0.01 });
    expect(warnings).toContainEqual({ code: "ill-posed", message: expect.stringMatching(message) });
  });

  test("not-converged comes when the step is too long for the iteration", () => {
    expect(
      run({ equation: "mew", method: "quintic-collocation", intervals: 400, step: 4, end: 8 })
        .codes,
    ).toContain("not-converged");
  });
});
