import { describe, expect, test } from "vitest";
import { latexOf } from "../../../src/app/state/scenario/caption";
import { toText } from "../../../src/core/formula/plain-text";
import { prepare } from "../../../src/core/scenario/prepare";
import { withVariables } from "../../../src/core/scenario/rename-scenario";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { simulate, type Scenario } from "../../../src/index";
import { refusalOf } from "../../support/runs";

const raw = String.raw;
const base = { version: 1, domain: [-1, 1], end: 1, initial: "0" } as const;
const planOf = (given: object) => prepare(spellOut({ ...base, ...given }));
const messageOf = (given: object) => refusalOf(() => planOf(given)).message;

const fibre: Scenario = {
  version: 1,
  equation: "A_z = -i*b2/2*A_TT + i*g*abs(A)^2*A",
  parameters: { b2: -20, g: 2 },
  domain: [-100, 100],
  end: 10,
  initial: "sqrt(0.4)*sech(T/5)",
};

test.each([undefined, { x: "T", t: "z" }, { t: "z" }])(
  "a fibre soliton keeps its shape and turns its phase, with the variables %j",
  (variables) => {
    const result = simulate({ ...fibre, ...(variables && { variables }) });
    const { re, im } = result.frames[1].fields!.A as Record<string, number[]>;
    result.x.forEach((T, j) => {
      const size = Math.sqrt(0.4) / Math.cosh(T / 5);
      expect(Math.hypot(re[j] - size * Math.cos(4), im[j] - size * Math.sin(4))).toBeLessThan(1e-5);
    });
    expect(result.frames[1].t).toBe(10);
    expect(result.variables).toEqual({ x: "T", t: "z" });
    expect(result.warnings).toEqual([]);
  },
);

test.each([
  ["i*u_z + u_tt/2 + abs(u)^2*u = 0", "z", undefined],
  ["i*u_x + u_tt/2 + abs(u)^2*u = 0", "x", { x: "t", t: "x" }],
  ["nls", "z", { x: "t", t: "z" }],
])("%s has a moving soliton in the coordinate t", (equation, z, variables) => {
  const { frames } = simulate({
    ...base,
    equation,
    ...(variables && { variables }),
    domain: [-20, 20],
    initial: "sech(t)*exp(2it)",
    exact: `sech(t - 2${z})*exp(i*(2t - 1.5${z}))`,
    integrals: { centre: "t*abs(u)^2", slope: "abs(u_t)^2" },
  });
  expect(frames[1].Linf).toBeLessThan(1e-5);
  // ∫sech² = 2, at the speed 2; and ∫(4 sech² + sech² tanh²) = 8 + 2/3.
  expect(frames[1].integrals.centre).toBeCloseTo(4, 4);
  expect(frames[1].integrals.slope).toBeCloseTo(8 + 2 / 3, 4);
});

test("the names hold in parameters, rates, ends and their keys", () => {
  // φ = sin(r − s)·e^(−s), with a source that makes it so.
  const { x, frames } = simulate({
    version: 1,
    equation: "φ_ss = φ_rr + f(r, s)",
    variables: { x: "r", t: "s" },
    parameters: { f: "(sin(r - s) + 2cos(r - s))*exp(-s)" },
    domain: [0, 2],
    end: 1,
    initial: { formula: "sin(r)", fields: { φ_s: "-cos(r) - sin(r)" } },
    boundary: { left: { φ: "-sin(s)*exp(-s)" }, right: { φ_r: "cos(2 - s)*exp(-s)" } },
  });
  x.forEach((r, j) => expect(frames[1].u[j]).toBeCloseTo(Math.sin(r - 1) / Math.E, 5));
});

describe("inference", () => {
  const terms = (given: object) => {
    const { equation, variables } = planOf(given).problem;
    return { trees: [...equation.mass, ...equation.terms].map(toText), variables };
  };

  test.each([
    ["ξ τ", "u_tau + 6*u*u_xi + u_xixixi = 0"],
    ["ξ τ", "u_τ + 6uu_ξ + u_ξξξ = 0"],
    ["ξ τ", raw`u_\tau + 6uu_\xi + u_{\xi\xi\xi} = 0`],
    ["ξ τ", "∂_τ u + 6u ∂_ξ u + ∂_ξ^3 u = 0"],
    [
      "ξ τ",
      raw`\frac{\partial u}{\partial\tau} + 6u\frac{\partial u}{\partial \xi} + \frac{\partial^3 u}{\partial\xi^3} = 0`,
    ],
    ["ξ τ", raw`\frac{du}{d\tau} + 3(u^2)_{\xi} + \frac{d^3u}{d\xi^3} = 0`],
    [
      "ξ τ",
      raw`D[u[\[Xi], \[Tau]], \[Tau]] + 3 D[u[\[Xi], \[Tau]]^2, \[Xi]] + D[u[\[Xi], \[Tau]], {\[Xi], 3}] == 0`,
    ],
    ["θ x", "u_x + 6*u*u_theta + u_{3θ} = 0"],
    ["X T", "u_T + 6*u*u_X + u_XXX = 0"],
    ["T X", "u_X + 6*u*u_T + u_TTT = 0"],
    ["t x", "u_x + 6*u*u_t + u_ttt = 0"],
    ["y t", "u_t + 6uu_y + u_yyy = 0"],
    ["y t", "u_t = -6*u*d_dy(u) - d2_dy2(d_dy(u))"],
    ["x s", "u_s + 6*u*u_x + u_xxx = 0"],
    ["r s", "uₛ + 6uuᵣ + uᵣᵣᵣ = 0"],
    ["r s", "∂u/∂s + 6u∂u/∂r + ∂³u/∂r³ = 0"],
    ["r s", "diff(u(r,s), s) + 6*u(r,s)*diff(u(r,s), r) + diff(u(r,s), r$3) = 0"],
    ["r s", "Derivative[0,1][u][r,s] + 6 u[r,s] Derivative[1,0][u][r,s] + u^(3,0)[r,s] == 0"],
    ["t z", "u.diff(z) + 6*u*u.diff(t) + u.diff(t, 3) = 0"],
    ["t z", "dz(u) + 6*u*dt(u) + dt(dt(dt(u))) = 0"],
    ["t z", "Dz(u(z,t)) + 6u*Dt(u) + Dttt(u) ~ 0"],
    ["t z", "Differential(z)(u) + 6u*D_t u + (Differential(t)^3)(u) ~ 0"],
    ["T z", "dudz + 6uu_T + u_TTT = 0"],
  ])("finds %s in %s", (names, equation) => {
    const [x, t] = names.split(" ");
    expect(terms({ equation, initial: `cos(pi*${x})` })).toEqual({
      trees: terms({ equation: "u_t + 6*u*u_x + u_xxx = 0" }).trees,
      variables: { x, t },
    });
  });

  test("reads a system, and tells an index from a derivative", () => {
    const equation = "eta_s + v_g*w_y = 0; w_s + c_s*eta_y = k_y*w_yy";
    const parameters = { v_g: 2, c_s: 3, k_y: 4 };
    expect(terms({ equation, parameters })).toEqual({
      trees: terms({ equation: "eta_t + 2*w_x = 0; w_t + 3*eta_x = 4*w_xx" }).trees,
      variables: { x: "y", t: "s" },
    });
  });

  test("leaves T to be a temperature", () => {
    for (const equation of ["T_t = T_zz", "∂T/∂t = ∂²T/∂z²"])
      expect(terms({ equation })).toEqual({ trees: ["u", "-u_xx"], variables: { x: "z", t: "t" } });
  });

  test("asks where two readings are possible, unless the start tells", () => {
    expect(messageOf({ equation: "u_ss = u_rr" })).toMatch(
      /"variables": \{"x": "[rs]", "t": "[rs]"\} if it evolves in . or "variables"/,
    );
    expect(terms({ equation: "u_ss = u_rr", initial: "cos(pi*r)" }).variables).toEqual({
      x: "r",
      t: "s",
    });
    expect(messageOf({ equation: "i*A_z = A_TT", initial: "exp(i*z)" })).toContain('"variables"');
  });

  test("changes nothing that could be read before", () => {
    for (const given of [
      { equation: "u_t + z*u_x = T*u_xx", parameters: { z: 1, T: 2 } },
      { equation: "u_T + T*u_x = 0", parameters: { T: 2 } },
      { equation: "i*u_x + u_tt/2 = 0" },
      { equation: "T_t = T_xx" },
    ])
      expect(spellOut({ ...base, ...given }).variables).toBeUndefined();
    expect(planOf({ equation: "u_T = u_XX", initial: "x + X" }).problem.start(1, 0)).toBe(2);
  });
});

test.each([
  [
    { ...fibre, parameters: { b2: 1, g: 1, T: 5 } },
    '"T" cannot name the coordinate: it is a parameter',
  ],
  [{ ...fibre, initial: "sech(t)" }, "t is not a variable here: the coordinate is T"],
  [{ ...fibre, end: "2*z" }, "so z cannot appear"],
  [{ ...fibre, initial: { fields: { A_z: "0" } } }, "The equation itself gives A_z"],
  [{ equation: "kdv", variables: { x: "t" } }, "Give both names"],
  [{ equation: "u_t = u_xx", variables: { x: "sin" } }, "already has a meaning"],
  [{ equation: "u_t = u_xx", variables: { x: "(" } }, "a name is"],
  [{ equation: "u_z = u_TT + sinn(u)" }, 'Did you mean "sin"?'],
  [{ equation: "u_t = u_xx + u_yy" }, "one space dimension"],
  [{ equation: "u_xxx = u_t", variables: { x: "t", t: "x" } }, "The term u_xxx cannot be used"],
  [{ equation: "u_tt = u", variables: { x: "t", t: "z" } }, "needs a term in u_z"],
  [
    { equation: "u_z = u_{8t}", variables: { x: "t", t: "z" } },
    "u_{8t} cannot be used: the limit is 7 derivatives in t",
  ],
])("%j is refused in the user's names", (given, words) => {
  expect(messageOf(given)).toContain(words);
});

test("the equation is typeset in the user's names", () => {
  const variables = { x: "xi", t: "τ" };
  const latex = latexOf(spellOut({ ...base, equation: "u_tau + xi*(u^2)_xi = 0", variables }));
  expect(latex.replace(/ /g, "")).toBe(raw`u_{\tau}+\xi\,\left(u^{2}\right)_{\xi}=0`);
});

test("renaming keeps the problem, through any names and back", () => {
  const usual = spellOut({
    ...base,
    equation: "u_t + h(x)*u_x + kx*u = ∂_x^2 u + t*exp(-x^2)",
    parameters: { k: 2, x_0: 0.5, h: "1 + (x - x_0)^2" },
    initial: "max(x, 0)",
    boundary: { left: { u: "t" }, right: { u_x: "-t*u" } },
    integrals: { x: "x*u_x" },
  });
  let scenario = usual;
  for (const [x, t] of ["tx", "ξτ", "Tz", ["pos", "time"], "xt"]) {
    scenario = withVariables(scenario, { x, t });
    expect(prepare(scenario).problem.equation.terms.map(toText)).toEqual(
      prepare(usual).problem.equation.terms.map(toText),
    );
  }
  expect(scenario).toEqual(usual);
});
