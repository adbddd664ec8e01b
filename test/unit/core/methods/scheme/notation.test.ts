import katex from "katex";
import { expect, test } from "vitest";
import { parseScheme } from "../../../../../src/core/methods/scheme/notation";
import { schemeLatex } from "../../../../../src/core/methods/scheme/scheme-latex";
import { distance, refusalOf, run } from "../../../../support/runs";
import { advection, UPWIND, withScheme } from "../../../../support/schemes";

const short = { ...advection, end: 0.1 };
const expected = run(withScheme(short, UPWIND)).last.u;

test.each([
  "u_{j}^{n+1} = u_j^n - Δt/Δx (u_j^n − u_{j−1}^{n})",
  "(U_i^{n+1} - U_i^n)/τ + (U_i^n - U_{i-1}^n)/h = 0",
  String.raw`\frac{u^{n+1}_{j} - u^n_j}{\Delta t} + \frac{u_j^n - u_{j-1}^n}{\Delta x} = 0`,
  String.raw`$$\frac{U_m^{k+1}-U_m^{k}}{\tau} + D_{-}U_m^k = 0,$$`,
  "u(j,n+1) = u(j,n) - dt/dx*(u(j,n) - u(j-1,n));",
  "u[n+1,i] = u[n,i] - dt/dx*(u[n,i] - u[n,i-1])  # NumPy",
  "u[j,n] = u[j,n-1] - dt Dm u[j,n-1]",
  "u^{n+1} = (1 - dt*Dm)(u^n)",
  "u[j,n+1] = (1 - ν)*u[j,n] + ν*u[j-1,n]\r\nwhere ν = dt/h",
  "F[j+1/2] = u[j,n]\n\nu[j,n+1] = u[j,n]\n  - dt/h*(F[j+1/2] - F[j-1/2])",
  String.raw`F_{j+\frac{1}{2}} = u_j^n \\ u_j^{n+1} = u_j^n - \frac{\Delta t}{h}\left(F_{j+\frac12} - F_{j-1/2}\right)`,
  "S(v) = v[j-1]; u[j,n+1] = u[j,n] - dt/h*(u[j,n] - S(u[j,n]))",
  "u[j,n+1] - u[j,n] + dt*(D0(u[j,n]) - h/2*D2(u[j,n]))",
])("%s is upwind, and typesets", (text) => {
  expect(distance(run(withScheme(short, text)).last.u, expected)).toBeLessThan(1e-14);
  for (const line of schemeLatex(parseScheme(text, { parameters: [], unknowns: ["u"] }), "h"))
    katex.renderToString(line);
});

test("a parameter keeps its name, even h, dt, j or n", () => {
  const problem = {
    ...short,
    equation: "u_t + h*dt*j*n*u_x = 0",
    parameters: { h: 2, dt: 0.25, j: 4, n: 0.5 },
  };
  const { last, notes, scheme } = run(
    withScheme(problem, "(u[j,n+1] - u_j^n)/Δt + h*dt*j*n*(u[j,n] - u[j-1,n])/dx = 0"),
  );
  expect(distance(last.u, expected)).toBeLessThan(1e-14);
  expect(notes).toContain("h is a parameter, so in the scheme the spacing is dx.");
  expect(scheme!.terms[0].coefficient).toBe("dx/2 - dt/2");
});

test.each([
  ["u_j^{n+1} = u_j^n - Δt*speed*Dm(u_j^n)", "speed"],
  ["m = u[j,n]\nu[j,n+1] = m - Δt*Dm(m", "("],
  ["u[j,n+1] = w_{j+1}^n", "w_{j+1}^n"],
])("a refusal of %s marks its place", (text, marked) => {
  const { place } = refusalOf(() => run(withScheme(short, text)));
  expect(place.text!.slice(place.span!.start, place.span!.end)).toBe(marked);
});

test("a square of a grid value is a power, and is typeset in brackets", () => {
  expect(
    schemeLatex(parseScheme("u_j^{n+1} = u[j-1/2,n]^2", { parameters: [], unknowns: ["u"] }), "h"),
  ).toEqual([String.raw`{{u}}_{j}^{n+1} = \left({{u}}_{j-1/2}^{n}\right)^{2}`]);
});

test.each([
  "u_{i,j+1} = u_{i,j} - dt/h*(u_{i,j} - u_{i-1,j})",
  String.raw`u_j^{n+1} = u_j^n - \tau Dm(u_j^n), \quad j = 1, 2, \dots, N, \quad n \ge 0.`,
  String.raw`u_j^{n+1} = u_j^n - \tau Dm(u_j^n), \qquad 1 \le j \le N`,
  "m = 1, k = dt, u[j,n+1] = u[j,n] - m*k*Dm(u[j,n])",
])("%s is upwind too", (text) => {
  expect(distance(run(withScheme(short, text)).last.u, expected)).toBeLessThan(1e-14);
});

test.each([
  "u_j'(t) = -(u_j(t) - u_{j-1}(t))/h",
  "du[j]/dt = -Dm(u[j])",
  String.raw`\dot{u}_n + \frac{u_n - u_{n-1}}{h} = 0`,
  String.raw`\dot u_j = -Dm(u_j)`,
  String.raw`\frac{du_j}{dt} = -Dm(u_j)`,
  String.raw`\frac{d}{dt} u_j(t) = -Dm(u_j)`,
])("%s with Euler's rule is upwind", (text) => {
  const { last } = run(withScheme(short, text, {}, { time: "forward-euler" }));
  expect(distance(last.u, expected)).toBeLessThan(1e-13);
});

test.each([
  ["u[j,n+1] = u[j,n] - k*Dm(u)", /add the line k = dt/],
  ["u[j,n+1] = u[j,n] - r*Dm(u)", /can also define it/],
  [String.raw`\bar{u}_j = u_j^n; u_j^{n+1} = \bar{u}_j`, /cannot have a bar/],
  ["u[j,n+1] = u[j,n] - dt*c(x[j+1/2])*Dm(u)", /write c\[j\+1\/2\]/],
  ["mm(p, q) = min(p, q); u[j,n+1] = mm(u, u)", /one argument at most/],
  ["u[j+1/2,n+1/2] = u[j,n]; u[j,n+1] = u[j+1/2,n+1/2]", /a name of its own/],
])("the refusal of %s says what to write", (text, advice) => {
  const problem = { ...short, parameters: { c: "2 + sin(x)" } };
  expect(refusalOf(() => run(withScheme(problem, text))).message).toMatch(advice);
});
