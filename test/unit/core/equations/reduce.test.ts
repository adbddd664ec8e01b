import { describe, expect, test } from "vitest";
import { reduceSteadyEquation } from "../../../../src/core/equations/reduce";
import { formOf, refusalOf } from "../../../support/runs";

function expectTermRefused(read, text, term, cause) {
  const { message, place } = refusalOf(() => read(text));
  expect(message).toContain(term);
  expect(message).toMatch(cause);
  expect(text.slice(place.span.start, place.span.end)).toBe(term);
}

describe("the normal form", () => {
  test.each([
    "u_t + 6*u*u_x + u_xxx = 0",
    "u_t + 6uu_x + u_xxx",
    "U_t + 6*U*U_x + U_{xxx} = 0",
    "u_t + 6·u·u_x + u_{3x} = 0",
    "uₜ + 6uuₓ + uₓₓₓ = 0",
    "-(3u^2 + u_xx)_x = u_t",
    "u_t + 3*(abs(u)^2)_x + conj(u_xxx) = 0",
    "u_t + 0*u_tt + 6*u^2*u_x/u + u_xxx + sin(u) = sin(u)",
  ])("of %s is KdV's", (text) => {
    expect(formOf(text)).toEqual({
      mass: [1, 0, 0, 0, 0],
      linear: [0, 0, 0, 1, 0, 0, 0, 0],
      nonlinear: [{ coefficient: 6, factors: [0, 1] }],
    });
  });

  test("sorts out M, L, N and f wherever they stand", () => {
    const form = formOf("(u - a*u_xx)_t + (1 + u)^2*u_x/2 = (x^2*t)_x + 3", { a: 0.25 });
    expect(form.mass).toEqual([1, 0, -0.25, 0, 0]);
    expect(form.linear[1]).toBe(0.5);
    expect(form.nonlinear).toEqual([
      { coefficient: 1, factors: [0, 1] },
      { coefficient: 0.5, factors: [0, 0, 1] },
    ]);
    expect(form.forcing!(2, 5)).toBe(23);
  });

  test.each([
    ["u_t + u^20*u^20 = 0", "u^20*u^20", /limit on powers/],
    ["u_t + u_t^2 = 0", "u_t^2", /linear in its highest time/],
    ["u_t + u_x/0 = 0", "u_x/0", /not finite/],
    ["u_t + u_xxxxxxxx = 0", "u_xxxxxxxx", /limit is 7/],
    ["u_t + (u + u_x + u_xx)^999", "(u + u_x + u_xx)^999", /limit/],
    ["u_t + (u + u_x + u_xx + u_xxx)^30", "(u + u_x + u_xx + u_xxx)^30", /limit of 500 terms/],
  ])("refuses %s and names the term", (text, term, cause) => {
    expectTermRefused(formOf, text, term, cause);
  });

  test.each([
    ["u_t = (x*u_x)_x", "(x*u_x)_x", /depend on x/],
    ["u_tt = u_xx", "u_tt", /first order in time/],
    ["u_t + sin(u) = 0", "sin(u)", /polynomial/],
    ["q_t + sin(q)", "sin(q)", /polynomial in q and its derivatives, so q cannot/],
    ["u_t + max(u, 0)", "max(u, 0)", /term max\(u, 0\) cannot/],
    ["u_t + u_t^2 = 0", "u_t^2", /linear in its highest time/],
    ["u_t + u^1.5*u_x = 0", "u^1.5*u_x", /whole number/],
    ["u_t + u_x/u = 0", "u_x/u", /divided/],
  ])("a steady problem, which needs a normal form, refuses %s", (text, term, cause) => {
    expectTermRefused((text) => reduceSteadyEquation(text, new Map()), text, term, cause);
  });

  test("multiplies out a high power of a sum", () => {
    const binomials = [10, 45, 120, 210, 252, 210, 120, 45, 10, 1];
    const { nonlinear } = formOf("u_t + (1 + u)^10*u_x = 0");
    expect(nonlinear.map(({ coefficient }) => coefficient)).toEqual(binomials);
  });

  test.each(["u_t + u_xt", "u_t + abs(u)^3*u_x", "u_t + x*u_x", "u_t + hilbert(u_xx)"])(
    "does not exist for %s",
    (text) => expect(formOf(text)).toBeUndefined(),
  );

  test("needs a time derivative", () => {
    expect(refusalOf(() => formOf("u_x = u_xx")).message).toMatch(/needs a term in u_t/);
  });
});
