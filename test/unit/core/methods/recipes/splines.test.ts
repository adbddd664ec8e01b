import { expect, test } from "vitest";
import { distance, refusalOf, run, type Fields } from "../../../../support/runs";

const rlw = { equation: "rlw", domain: [-30, 30], initial: "sech(x/2)^2", end: 0.2, step: 0.1 };
const solve = (method, more = {}) =>
  run({ ...rlw, intervals: 81, method, ...more } as Fields).last.u;

test.each([
  ["cubic-collocation", { degree: 3 }],
  ["septic-collocation", { degree: 7 }],
  [
    "trig-quartic-collocation",
    { degree: 4, basis: "trigonometric", time: "adams-moulton", solves: 3 },
  ],
  ["quadratic-galerkin", { degree: 2, test: "galerkin" }],
  ["lumped-galerkin", { degree: 3, test: "lumped" }],
  ["petrov-galerkin", { degree: 3, test: "petrov-galerkin" }],
  ["quintic-galerkin", { test: "galerkin" }],
])("%s is the member %j", (name, options) => {
  for (const boundary of ["periodic", { left: { u: 0 }, right: { u: 0 } }])
    expect(solve({ name: "splines", ...options }, { boundary })).toEqual(solve(name, { boundary }));
});

test.each(["collocation", "galerkin", "subdomain"])(
  "without tension, %s is as on polynomials",
  (kind) => {
    const plain = { name: "splines", degree: 4, test: kind };
    const under = (tension) =>
      distance(solve({ ...plain, basis: "exponential", tension }), solve(plain));
    // The start is integrated at one more Gauss point, which moves its means over the elements by 1e-12.
    expect(under(0)).toBeLessThan(1e-10);
    expect(under("2^1")).toBeGreaterThan(1e-6);
  },
);

test.each([
  [{ degree: 2 }, { equation: "kdv" }, /takes up to 2 derivatives in x, and the equation has 3/],
  [{ degree: 4, collocate: "knots" }, { intervals: 80 }, /odd number of intervals/],
  [{ degree: 5, test: "subdomain" }, { intervals: 80 }, /odd number of intervals/],
  [{ degree: 8 }, { intervals: 4, boundary: { left: {}, right: {} } }, /more than 8 intervals/],
  [{ degree: 10 }, {}, /from 2 to 9/],
  [{ tension: 2 }, {}, /belongs to the exponential basis/],
  [{ basis: "exponential", tension: 20 }, {}, /tension times h to be at most 8/],
  [{ basis: "exponential", tension: -1 }, {}, /must not be negative/],
  [{ degree: 9, basis: "trigonometric" }, {}, /need h below/],
  [{ name: "quintic-collocation", degree: 4 }, {}, /The method splines has it/],
  [{ name: "discontinuous-galerkin", degree: 6 }, {}, /from 2 to 5/],
  [
    { degree: 8 },
    { equation: "kdv", boundary: { left: {}, right: {} } },
    /growing mode at a fixed end/,
  ],
])("%j with %j is refused with the reason", (options, more, reason) => {
  expect(refusalOf(() => solve({ name: "splines", ...options }, more)).message).toMatch(reason);
});

test.each([
  ["petrov-galerkin", 4],
  ["petrov-galerkin", 5],
  ["subdomain", 5],
])("%s of degree %i hides no sawtooth between an even number of nodes", (kind, degree) => {
  const method = { name: "splines", test: kind, degree };
  const fields = { equation: "kdv", domain: [-20, 20], initial: "2*sech(x)^2", end: 0.05 };
  const { peaks } = run({ ...fields, method, intervals: 240, step: 0.005 } as Fields).last;
  expect(peaks.map(({ height }) => height)).toEqual([expect.closeTo(2, 3)]);
});
