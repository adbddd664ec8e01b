import { expect, test } from "vitest";
import { catalogue } from "../../../../src/core/equations/catalogue/catalogue";
import { parameterRoles } from "../../../../src/core/scenario/parameter-roles";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { waterScene } from "../../../../src/core/scenario/water";

const named = (equation: string) =>
  Object.fromEntries(parameterRoles(spellOut({ version: 1, equation })));

test.each([
  ["kdv", { eps: "steepening", mu: "dispersion" }],
  ["rlw", { eps: "steepening", mu: "dispersion" }],
  ["grlw", { p: "power", mu: "dispersion" }],
  ["gardner", { eps: "steepening", gamma: "cubic steepening", mu: "dispersion" }],
  ["kawahara", { eps: "steepening", mu: "dispersion", gamma: "higher dispersion" }],
  ["oskolkov", { gamma: "steepening", p: "power", alpha: "diffusion", lambda: "dispersion" }],
  ["bbm-burgers", { alpha: "diffusion", beta: "drift" }],
  ["nls", { sigma: "nonlinearity" }],
  ["bbm-bbm", { g: "gravity", h: "depth" }],
])("the parameters of %s have plain names", (equation, roles) => {
  expect(named(equation)).toEqual(roles);
});

test("every parameter in the catalogue has one, and so have those of the flume", () => {
  for (const { name, parameters } of catalogue)
    expect(Object.keys(named(name)).sort(), name).toEqual(Object.keys(parameters).sort());
  expect(Object.fromEntries(parameterRoles(waterScene(0.1)))).toEqual({ g: "gravity", h: "depth" });
});

test.each<[string, Record<string, string | undefined>, Record<string, number | string>?]>([
  // The name follows the term, and not the letter.
  ["u_t + mu*u*u_x + eps*u_xxx = 0", { mu: "steepening", eps: "dispersion" }],
  ["u_t = -(a*u^2/2 + b*u_xx)_x", { a: "steepening", b: "dispersion" }],
  ["u_t + u*u_x = nu*u_xx", { nu: "diffusion" }],
  ["u_t + u*u_x = u_xx/Re", { Re: "inverse diffusion" }],
  ["u_t + u*u_x + a*u_xx + b*u_xxxx = 0", { a: "growth", b: "damping" }],
  ["u_t + a*u = b*u + c*sin(w*t)", { a: "damping", b: "growth", c: "forcing", w: undefined }],
  ["u_t = a*b*u_xx", { a: "growth", b: "diffusion" }, { b: -1 }],
  ["u_t = d*u_xx + r*u*(1 - u)", { d: "diffusion", r: "growth and nonlinearity" }],
  ["u_t = a*sin(x)*u_xx", { a: undefined }],
  ["u_t + cos(a)*u_x = 0", { a: undefined }],
  ["u_t + a*u_x^2 + b*abs(u)*u_x = 0", { a: "nonlinearity", b: "steepening" }],
  [
    "u_tt - c^2*u_xx + m*u + g*u_t + s*sin(u) = 0",
    { c: "wave speed", m: "restoring force", g: "damping", s: "nonlinearity" },
  ],
  [
    "i*u_t + b*u_xx + i*g*u + s*abs(u)^2*u = 0",
    { b: "dispersion", g: "damping", s: "nonlinearity" },
  ],
  ["u_t = i*b*u_xx + d*u_xx", { b: "dispersion", d: "diffusion" }],
  ["u_t + a*hilbert(u_xx) + b*hilbert(u_x) = 0", { a: "dispersion", b: undefined }],
  ["u_t + a*v_x = 0; v_t + u_x = b*v_xx", { a: "coupling", b: "diffusion" }],
  ["u_t + u*u_x + mu*u_xxx = 0", { d: "dispersion", mu: "dispersion" }, { mu: "d^2" }],
  ["u_t + u_x = 0", { unused: undefined }],
])("in %s they are %o", (equation, roles, values = {}) => {
  const parameters = {
    ...Object.fromEntries(Object.keys(roles).map((name) => [name, 1])),
    ...values,
  };
  const found = parameterRoles({ equation, parameters });
  expect(Object.fromEntries(Object.keys(roles).map((name) => [name, found.get(name)]))).toEqual(
    roles,
  );
});

test("a name holds when its parameter is 0, and an equation that is half typed has none", () => {
  const parameters = { nu: 0 };
  expect(parameterRoles({ equation: "u_t = nu*u_xx", parameters }).get("nu")).toBe("diffusion");
  expect(parameterRoles({ equation: "u_t = nu*(", parameters }).size).toBe(0);
});
