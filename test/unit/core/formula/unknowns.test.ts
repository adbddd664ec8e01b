import { describe, expect, test } from "vitest";
import { equationToLatex } from "../../../../src/core/formula/latex";
import { parseEquation } from "../../../../src/core/formula/parse";
import { formOf, refusalOf } from "../../../support/runs";
import { KDV, RLW, expectForm, form } from "../../../support/spellings";

describe("an equation", () => {
  test.each([
    [String.raw`\eta_t + c_0\eta_x + \alpha_{1}\eta\eta_x = 0`, { c_0: 2, alpha_1: 3 }],
    ["u_t + c_0u_x + α₁uu_x = 0", { c_0: 2, alpha_1: 3 }],
    [String.raw`\psi_t + c_s\psi_x + \Gamma\psi\psi_x`, { c_s: 2, Gamma: 3 }],
    ["c_t + u c_x + kcc_x = 0", { u: 2, k: 3 }],
    ["dt(u) + c_u*dx(u) + k2*u*dx(u)", { c_u: 2, k2: 3 }],
    ["qt + aqx + bqqx = 0", { a: 2, b: 3 }],
  ])("typed as %s keeps its coefficients apart from its unknown", (text, parameters) => {
    expectForm(text, form([1], [0, 2], [3, 0, 1]), parameters);
  });

  test.each([
    ["ut + ux + uux - uxxt = 0", "u_t + u_x + u*u_x - u_xxt = 0"],
    ["u t + u x + uu x − u xxt = 0", "u_t + u_x + u*u_x - u_xxt = 0"],
    ["ηt + ηx + ηηx = ηxxt", "eta_t + eta_x + eta*eta_x = eta_xxt"],
    ["(v − vxx)t + (v + v2/2)x", "(v - v_xx)_t + (v + v^2/2)_x = 0"],
    ["u_t + u_x + uux - u_xxt", "u_t + u_x + u*u_x - u_xxt = 0"],
    ["∂tu + ∂xu + u∂xu − ∂2x∂tu = 0", "u_t + u_x + u*u_x - u_xxt = 0"],
  ])("typed as %s is RLW, with a note of how it was read", (text, reading) => {
    expect(expectForm(text, RLW).notes).toEqual([`The equation was read as ${reading}.`]);
  });

  test.each([
    ["∂_t u + ∂_x u + ∂_x u^2/2 = u_xxt", "∂_x u^2 was read as acting on u^2,"],
    ["∂_t u + ∂_x u (1 + u) = u_xxt", "∂_x u was read as acting on u,"],
  ])("typed as %s is RLW, with a warning of what the derivative acts on", (text, reading) => {
    expect(expectForm(text, RLW).doubts).toEqual([expect.stringContaining(reading)]);
  });

  test.each([
    ["q", "q"],
    [String.raw`\eta`, String.raw`\eta `],
    ["ζ", String.raw`\zeta `],
    ["theta", String.raw`\theta `],
    ["nu", String.raw`\nu `],
    ["Ψ", String.raw`\Psi `],
    [String.raw`\varphi`, String.raw`\varphi `],
    ["U", "U"],
    ["T", "T"],
    ["e", "e"],
    ["d", "d"],
    ["u1", "{u_{1}}"],
    ["height", String.raw`\mathit{height}`],
  ])("may call its unknown %s, and is typeset with that name", (name, latex) => {
    const sides = expectForm(`${name}_t + 6*${name}*${name}_x + ${name}_xxx = 0`, KDV);
    expect(equationToLatex(sides)).toBe(
      "@_{t} + 6\\,@\\,@_{x} + @_{xxx} = 0".replaceAll("@", latex),
    );
  });

  test.each([
    ["u_t = D*u_xx", { D: 2 }],
    ["u_t = D(u_x)_x", { D: 2 }],
    ["u_t = D[u_xx]", { D: 2 }],
    ["u_t = dx(u_xx)", { dx: 2 }],
    ["u_t/dt = u_xx", { dt: 2 }],
    ["u_t = ut*u_xx", { ut: 2 }],
    ["u_t = max(u_xx)", { max: 2 }],
    ["u_t = diff(u_xx)", { diff: 2 }],
    ["u_t = (eta u_x)_x", { eta: 2 }],
    ["u_t = qu_xx", { q: 2 }],
    [String.raw`u_t = \Delta u_xx`, { Delta: 2 }],
    ["dt(u) = d*dx(dx(u))", { d: 2 }],
    ["du/dt = d*u_xx", { d: 2 }],
    ["D[u[x,t],t] == D D[u[x,t],x,x]", { D: 2 }],
  ])("typed as %s keeps the parameter in %j", (text, parameters) => {
    expect(formOf(text, parameters).linear[2] / formOf(text, parameters).mass[0]).toBe(-2);
  });

  test.each([
    "∂_t u + ∂_x v",
    "u_t + D[v[x,t],x]",
    "h_t + v_x",
    String.raw`u_t + \hat{u}`,
    "u_t = f(x,t)",
  ])("typed as %s gets no slider for what is no parameter", (text) => {
    expect(refusalOf(() => parseEquation(text, [], true)).place.span).toBeDefined();
  });
});
