import { describe, expect, test } from "vitest";
import { runStudy } from "../../src";
import { distance, order, run, type Fields } from "../support/runs";
import { tableaus } from "../support/tableaus";

/**
 * The wave ½ sin k(x − t), forced to solve an equation whose last term is `multiple` times
 * cos k(x − t) on that wave. With k = 1 it would lie among the trigonometric splines.
 */
const forced = (term: string, multiple: string): Fields => ({
  equation: `u_t + u*u_x + ${term} = (${multiple} - k/2)*cos(k*(x - t)) + k/8*sin(2*k*(x - t))`,
  parameters: { k: 1.25 },
  domain: [0, "4*pi/k"],
  initial: "sin(k*x)/2",
  exact: "sin(k*(x - t))/2",
  end: 0.1,
});
const problems = {
  2: forced("-u_xxt", "-k^3/2"),
  3: forced("u_xxx/10", "-k^3/20"),
  4: forced("u_xxxxt", "-k^5/2"),
};

/** An explicit rule of order five, so that the error in time is below round-off. */
const { A, b } = tableaus.find(({ order }) => order === 5)!;

function spaceOrder(fields: Fields, options: object, grids: number[]) {
  const method = { ...options, time: { A, b } } as Fields["method"];
  const [coarse, fine] = grids.map(
    (intervals) => run({ ...fields, method, intervals, step: 0.025 }).last.L2!,
  );
  return Math.log(coarse / fine) / Math.log(grids[1] / grids[0]);
}

const evenUp = (value: number) => 2 * Math.ceil(value / 2);
/** The order of each test for the degree d and m derivatives, where it takes that many. */
const theory = {
  collocation: (d, m) => (m <= d || d === 3) && Math.max(2, evenUp(d + 1 - m)),
  subdomain: (d, m) => m <= d && evenUp(d + 2 - m),
  "petrov-galerkin": (d, m) => m <= d && (d === 3 ? 2 : evenUp(d + 1)),
  galerkin: (d, m) => Math.min(evenUp(d + 1), evenUp(2 * d + 2 - m)),
  lumped: () => 2,
};

describe.each(["polynomial", "trigonometric", "exponential"])("%s splines", (basis) => {
  const members = Object.keys(theory).flatMap((kind) =>
    [2, 3, 4, 5, 6, 7, 8, 9].map((degree) => [kind, degree] as const),
  );
  test.each(members)("under the test %s, of degree %i, have their order", (kind, degree) => {
    for (const derivatives of [2, 4]) {
      const expected = theory[kind](degree, derivatives);
      const isAtKnots = kind === "collocation" && basis === "trigonometric" && degree === 4;
      if (!expected || (isAtKnots && derivatives === 4)) continue;
      // The error of a high order reaches round-off on a coarse grid, and that of a low one settles late.
      const grids =
        expected >= 8 ? (expected > 8 ? [25, 35] : [37, 49]) : expected > 2 ? [45, 65] : [129, 193];
      const options = { name: "splines", degree, test: kind, basis };
      const observed = spaceOrder(problems[derivatives], options, grids);
      // Where the next term of the error still shows, the order lies between this one and that.
      expect(observed, `${derivatives} derivatives`).toBeGreaterThan(0.9 * expected);
      expect(observed, `${derivatives} derivatives`).toBeLessThan(1.15 * expected);
    }
  });
});

const stencils = [2, 4, 6, 8].flatMap((accuracy) =>
  (accuracy > 2 ? [false, true] : [false]).map((compact) => ({ order: accuracy, compact })),
);

describe.each(stencils)("differences of order $order, compact $compact,", (options) => {
  const method = { name: "differences", ...options } as { name: string };

  test("have their order", () => {
    for (const fields of Object.values(problems))
      expect(Math.abs(spaceOrder(fields, method, [32, 48]) / options.order - 1)).toBeLessThan(0.1);
  });

  test("keep the order of their extrapolation between ends that move", () => {
    const boundary = { left: { u: "exact" }, right: { u: "exact" } };
    const observed = spaceOrder({ ...problems[2], boundary }, method, [64, 128]);
    expect(observed).toBeGreaterThan(Math.min(6, options.order) - 0.5);
  });

  test.each(["u_x", "u_x - u_xxt", "u_x + u_xxx", "u_xxx - u_xxxxx"])(
    "have no growing mode between fixed ends with %s",
    (terms) => {
      const scenario = {
        version: 1,
        equation: `u_t + u*u_x + ${terms} = 0`,
        domain: [-4, 4],
        boundary: { left: { u: 0 }, right: terms === "u_x" ? {} : { u: 0 } },
        ...{ initial: "exp(-x^2)", end: 1, intervals: 32, step: 0.01, method },
      };
      const { notes } = runStudy({ version: 1, study: { kind: "stability" }, scenario } as never);
      expect(notes.join(" ")).toMatch(/no mode grows/);
    },
  );
});

describe("the observed order in time", () => {
  const rules = [
    { title: "ssprk3", order: 3, time: "ssprk3" },
    { title: "gauss4", order: 4, time: "gauss4" },
    { title: "imex", order: 3, time: "imex" },
    ...tableaus.map(({ A, b, ...rest }) => ({ ...rest, time: { A, b } })),
  ];
  const rlw = { ...problems[2], end: 1, intervals: 24 };
  const ends = { left: { u: "exact" }, right: { u: "exact" } };
  const nls = { equation: "i*u_t + u_xx/2 + abs(u)^2*u = cos(t)/5", initial: "1 + cos(k*x/2)/2" };

  describe.each([
    ["Fourier modes", "fourier", rlw],
    [
      "Fourier modes of a complex field",
      "fourier",
      { ...rlw, ...nls, exact: undefined, intervals: 12 },
    ],
    ["differences", "differences", rlw],
    ["splines between ends that move", "quadratic-galerkin", { ...rlw, boundary: ends }],
  ])("on %s", (_, name, fields) => {
    test.each(rules)("of $title is $order", ({ time, order: expected }) => {
      // On the complex field the orders settle late, but by then Gauss's rule has reached round-off.
      const step = fields.exact || time === "gauss4" ? 0.05 : 0.0125;
      const [coarse, middle, fine] = [1, 2, 4].map(
        (parts) => run({ ...fields, method: { name, time }, step: step / parts } as Fields).last.u,
      );
      const observed = order(distance(coarse, middle), distance(middle, fine));
      expect(Math.abs(observed - expected), String(observed)).toBeLessThan(0.3);
    });
  });
});

const members = [
  { name: "splines", degree: 6 },
  { name: "splines", degree: 4, test: "subdomain", basis: "exponential", time: "gauss4" },
  { name: "splines", degree: 7, test: "galerkin", basis: "trigonometric", time: "imex" },
  { name: "splines", degree: 4, test: "petrov-galerkin" },
  { name: "differences", order: 6, compact: true, time: "imex" },
  { name: "differences", order: 8, time: "gauss4" },
  { name: "fourier", time: "imex", dealias: "2/3", relaxation: "momentum" },
] as const;

describe.each(["kdv", "mew"])("for a hump under %s", (equation) => {
  test.each(members)("%j chooses a grid and a step that the check passes", (method) => {
    const fields = { equation, initial: "sech(x)^2", domain: [-20, 20], end: 0.5 } as Fields;
    const { warnings, x, last } = run({ ...fields, method }, undefined, true);
    const exact = run({ ...fields, intervals: x.length }).last;
    const truth = exact.u;
    expect(warnings).toEqual([]);
    // The crests are found between the nodes, where a spline could hide a sawtooth.
    const tallest = ({ peaks }) => Math.max(...peaks.map(({ height }) => Math.abs(height)));
    expect(tallest(last)).toBeCloseTo(tallest(exact), 1);
    expect(distance(last.u, truth)).toBeLessThan(0.01 * Math.max(...truth));
  });
});
