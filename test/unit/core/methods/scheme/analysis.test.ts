import { expect, test } from "vitest";
import { run } from "../../../../support/runs";
import {
  advection,
  analysisOf,
  burgers,
  COMPACT,
  kdv,
  LAX_FRIEDRICHS,
  LAX_WENDROFF,
  rlw,
  SEMI_IMPLICIT,
  UPWIND,
  withScheme,
} from "../../../../support/schemes";

const heat = { ...advection, equation: "u_t = u_xx", step: 1e-4 };
const termsOf = (problem, text: string) =>
  analysisOf(problem, text).terms.map(({ coefficient, term, effect }) => [
    coefficient,
    term,
    effect,
  ]);

// The modified equations are those of Warming and Hyett (1974).
test.each([
  [advection, UPWIND, [["h/2 - dt/2", "u_xx", "damps"]]],
  [{ ...advection, step: 0.04 }, UPWIND, [["h/2 - dt/2", "u_xx", "amplifies"]]],
  [advection, LAX_FRIEDRICHS, [["h^2/(2*dt) - dt/2", "u_xx", "damps"]]],
  [
    advection,
    "u[j,n+1] = u[j,n] - dt*D0(u[j,n]) + dt^2/2*D2(u[j,n])",
    [["-h^2/6 + dt^2/6", "u_xxx", "disperses"]],
  ],
  [heat, "u[j,n+1] = u[j,n] + dt*D2(u[j,n])", [["h^2/12 - dt/2", "u_xxxx", "damps"]]],
])("the leading term of %j, %s", (problem, text, expected) => {
  expect(termsOf(problem, text)).toEqual(expected);
});

test("upwind's numerical viscosity has its value on the grid", () => {
  expect(analysisOf(advection, UPWIND).terms[0].value).toBeCloseTo(0.005, 15);
});

test.each([
  [advection, LAX_FRIEDRICHS, { h: 2, dt: 1 }, "h^2/dt"],
  [
    heat,
    "r = dt/h^2; u[j,n+1] = ((1 - 2*r)*u[j,n-1] + 2*r*(u[j+1,n] + u[j-1,n]))/(1 + 2*r)",
    { h: 2, dt: 2 },
    "dt^2/h^2",
  ],
])("a scheme that is consistent only under a condition says so", (problem, text, order, ratio) => {
  const analysis = analysisOf(problem, text);
  expect(analysis).toMatchObject({ consistent: true, order });
  expect(analysis.summary).toContain(`term in ${ratio}, so it converges only if`);
});

test.each([
  [
    burgers,
    "u[j,n+1] = u[j,n] - dt*(max(u[j,n], 0)*Dm(u[j,n]) + min(u[j,n], 0)*Dp(u[j,n]))",
    { h: 1, dt: 1 },
  ],
  [
    burgers,
    "p = u[j,n] - dt*Dp(u[j,n]^2/2); u[j,n+1] = (u[j,n] + p - dt*Dm(p^2/2))/2",
    { h: 2, dt: 2 },
  ],
  [advection, "L(v) = -dt*D0(v); u[j,n+1] = u + L(u + L(u + L(u + L(u)/4)/3)/2)", { h: 2, dt: 4 }],
  [
    advection,
    "u_t[j] + (45*(u[j+1] - u[j-1]) - 9*(u[j+2] - u[j-2]) + u[j+3] - u[j-3])/(60*h) = 0",
    { h: 6, dt: 4 },
  ],
])("the order of %j, %s", (problem, text, order) => {
  expect(analysisOf(problem, text).order).toEqual(order);
});

test.each([
  [advection, UPWIND, "+ Dm", "- Dm", "u_t - u_x = 0"],
  [advection, UPWIND, "Dm(", "2*Dm(", "u_t + 2*u_x = 0"],
  [advection, UPWIND, "- u[j,n]", "+ u[j,n]", "u = 0"],
  [burgers, LAX_WENDROFF, "^2/2\n", "^2\n", "u_t + 2*u*u_x = 0"],
  [kdv, SEMI_IMPLICIT, "+ D0(D2", "- D0(D2", "u_t + 6*u*u_x - u_xxx = 0"],
  [kdv, SEMI_IMPLICIT, "6*", "5.999*", "u_t + 5.999*u*u_x + u_xxx = 0"],
  [rlw, COMPACT, "- A(D2", "+ A(D2", "u_t + u_xxt + u_x + u*u_x = 0"],
])("a slip is caught: %#", (problem, text, right, wrong, equation) => {
  const { warnings, scheme } = run(
    withScheme(problem, text.replace(right, wrong), { end: problem.step }),
  );
  expect(warnings.find(({ code }) => code === "inconsistent-scheme")!.message).toContain(
    `this scheme solves ${equation} instead`,
  );
  expect(scheme).toMatchObject({ consistent: false, order: {} });
});

test("a slip in a correction lowers the order, and leaves the scheme consistent", () => {
  expect(analysisOf(burgers, LAX_WENDROFF.replace("+ dt^2", "- dt^2")).order).toEqual({
    h: 2,
    dt: 1,
  });
  expect(analysisOf(rlw, COMPACT.replace("/6", "/5")).order).toEqual({ h: 2, dt: 2 });
});

test("a Courant number that is typed as a number holds only on its own grid", () => {
  const text = "u[j,n+1] = u[j,n] - 0.5*(u[j,n] - u[j-1,n])";
  expect(analysisOf(advection, text).summary).toContain("only at the present ratio");
  expect(analysisOf({ ...advection, step: 0.005 }, text).tendsTo![0].text).toBe("u_t + 2*u_x = 0");
});

test("a term of higher degree has no effect on small complex waves", () => {
  const nls = { ...advection, equation: "i*u_t + u_xx + abs(u)^2*u = 0" };
  const { terms } = analysisOf(nls, "i*u_t[j] + D2(u[j]) + abs(u[j+1])^2*u[j] = 0");
  expect(terms.length).toBeGreaterThan(0);
  expect(terms.filter(({ effect }) => effect)).toEqual([]);
});

test("a forcing that is left out is a slip", () => {
  expect(
    analysisOf({ ...advection, equation: "u_t + u_x = sin(2*pi*x)*t" }, UPWIND).consistent,
  ).toBe(false);
});

test("a scheme with no Taylor series still runs, and claims no order", () => {
  const { scheme, codes } = run(
    withScheme(advection, "u[j,n+1] = u[j,n] - tanh(dt/h)*(u[j,n] - u[j-1,n])"),
  );
  expect(scheme!.consistent).toBeUndefined();
  expect(scheme!.summary).toContain("no Taylor series");
  expect(codes).not.toContain("breakdown");
});

// Sweby (1984): a limiter with φ(1) = 1 is of second order away from extrema.
test.each(["max(0, min(1, r))", "(r + abs(r))/(1 + abs(r))"])(
  "a guard against 0/0 does not lower the order of the limiter %s",
  (limiter) => {
    const { order, summary } = analysisOf(
      advection,
      `r = (u[j] - u[j-1])/(u[j+1] - u[j] + 1e-12)
      F[j+1/2] = u[j] + (1 - dt/h)/2*${limiter}*(u[j+1] - u[j])
      u[j,n+1] = u[j,n] - dt/h*(F[j+1/2] - F[j-1/2])`,
    );
    expect(order).toEqual({ h: 2, dt: 2 });
    expect(summary).toMatch(/lower .* at a crest/);
  },
);

test("a guard on a slope is left out too, unless it is the equation's own", () => {
  const limited = `r = Dm(u)/(Dp(u) + 1e-6)
    u[j,n+1] = u - dt*Dm(u + (h - dt)/2*max(0, min(1, r))*Dp(u))`;
  expect(analysisOf(advection, limited).order).toEqual({ h: 2, dt: 2 });
  const regularised = { ...advection, equation: "u_t + u_x/(u_x^2 + 1e-6) = 0", step: 1e-9 };
  expect(analysisOf(regularised, "u[j,n+1] = u - dt*D0(u)/(D0(u)^2 + 1e-6)").consistent).toBe(true);
});

test("a term that is a sum has brackets", () => {
  const forced = {
    ...heat,
    equation: "u_t = u_xx + f",
    parameters: { f: "cos(t)*sin(2*pi*x) - sin(t)*cos(2*pi*x)^2" },
  };
  const { terms } = analysisOf(forced, "u[j,n+1] = u[j,n] + dt*(D2(u[j,n+1/2]) + f[j,n+1/2])");
  const outside = (text: string): string =>
    text.includes("(") ? outside(text.replace(/\([^()]*\)/g, "_")) : text;
  expect(terms.some(({ term }) => /^\(.* [-+] .*\)$/.test(term))).toBe(true);
  for (const { term } of terms) expect(outside(term)).not.toMatch(/ [-+] /);
});
