import { describe, expect, test } from "vitest";
import { differentiate } from "../../../src/core/formula/derivative";
import { compile } from "../../../src/core/formula/evaluate";
import { toText } from "../../../src/core/formula/plain-text";
import { prepare } from "../../../src/core/scenario/prepare";
import { FormulaReader } from "../../../src/core/scenario/formula-reader";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { simulate, type Scenario } from "../../../src/index";
import { refusalOf } from "../../support/runs";

const raw = String.raw;
const formula = (text: string, parameters = {}) =>
  new FormulaReader(parameters).formula("", text, ["x", "t"]);
const heat = { version: 1, equation: "u_t = u_xx", domain: [1, 2], end: 1, initial: "1" } as const;
const doubtOf = (changes: object) => prepare(spellOut({ ...heat, ...changes })).doubt?.message;

describe("inverse functions", () => {
  test("tan^{-1} in sine-Gordon's start gives the breather", () => {
    const { x, frames, warnings } = simulate({
      version: 1,
      equation: "sine-gordon",
      domain: [-20, 20],
      end: 5,
      initial: "4*tan^{-1}(0.75*sech(0.6*x))",
    });
    expect(frames.at(-1)!.u[x.indexOf(0)]).toBeCloseTo(-1.823213, 5);
    expect(warnings).toEqual([]);
  });

  test.each(
    Object.entries({ sin: 0.4, cos: 0.4, tan: 2, cot: 2, sec: 2, csc: 2 }).concat(
      Object.entries({ sinh: -2, cosh: 2, tanh: 0.4, coth: 2, sech: 0.4, csch: -2 }),
    ),
  )("every spelling of the inverse of %s undoes it, and has the reciprocal slope", (f, at) => {
    const capital = f[0].toUpperCase() + f.slice(1);
    const slope = (text: string, x: number) =>
      compile(differentiate(formula(text), { x: 1, t: 0 }))(x, 0);
    const spellings = [`${f}^{-1}(x)`, `${f}^-1(x)`, `${f}^(-1)(x)`, `${f}⁻¹(x)`, `a${f}(x)`];
    spellings.push(
      raw`\operatorname{${f}}^{-1}\left(x\right)`,
      `np.arc${f}(x)`,
      `Arc${capital}[x]`,
    );
    for (const text of spellings) {
      const value = compile(formula(text))(at, 0);
      expect(compile(formula(`${f}(x)`))(value, 0), text).toBeCloseTo(at, 12);
      expect(slope(text, at) * slope(`${f}(x)`, value), text).toBeCloseTo(1, 12);
    }
  });

  test("other powers stay powers, and a parameter keeps its name", () => {
    expect(compile(formula("cosh^{-2}(x)"))(1, 0)).toBeCloseTo(Math.cosh(1) ** -2, 14);
    expect(compile(formula("tan(x)^-1"))(1, 0)).toBeCloseTo(1 / Math.tan(1), 14);
    expect(compile(formula("asech(x)", { a: 3 }))(1, 0)).toBeCloseTo(3 / Math.cosh(1), 14);
    expect(compile(formula("sec*x", { sec: 3 }))(2, 0)).toBe(6);
  });
});

describe("what people paste", () => {
  const normalForm = (equation: string, parameters = {}) => {
    const { problem, doubt } = prepare(spellOut({ ...heat, equation, parameters }));
    expect(doubt).toBeUndefined();
    return [...problem.equation.mass, ...problem.equation.terms].map((tree) =>
      toText(tree).replace(/phi|psi|U/g, "u"),
    );
  };

  test.each([
    "u_t = -6*u*d_dx(u) - d_dx(laplace(u))",
    "u_t = -6 * u * d_dx(u) - d2_dx2(d_dx(u))",
    'PDE({"u": "-6 * u * d_dx(u) - laplace(d_dx(u))"})',
    "{'u': '-3*divergence(u**2) - gradient(laplace(u))'}",
    "Dt(u) + 6u*Dx(u) + Dxxx(u) ~ 0",
    "eq = Dt(u(t,x)) ~ -6*u(t,x)*Dx(u(t,x)) - Dx(Dxx(u(t,x)))",
    "eqs = [Dt(u(x, t)) ~ -6u(x, t)*Dx(u(x, t)) - (Dx^3)(u(x, t))]",
    "Differential(t)(u(t,x)) + 6u(t,x)*Differential(x)(u(t,x)) + (Differential(x)^3)(u(t,x)) ~ 0",
    "Differential(t)(u) + 3Differential(x)(u.^2) + Differential(x, 3)(u) ~ 0  # KdV",
    "{D[u[x, t], t] + 6 u[x, t] D[u[x, t], x] + D[u[x, t], {x, 3}] == 0}",
    "D[u[t, x], t] == -3 D[u[t, x]^2, x] - D[Laplacian[u[t, x], {x}], x]",
    raw`\!\(\*SubscriptBox[\(\[PartialD]\), \(t\)]\(u[x, t]\)\) + 6 u[x, t] D[u[x, t], x] + \!\(\*SubscriptBox[\(\[PartialD]\), \(x, x, x\)]\(u[x, t]\)\) == 0`,
    "Subscript[u, t] + 6 u Subscript[u, x] + Subscript[u, xxx] == 0",
    "pde := diff(u(x,t),t) + 6*u(x,t)*diff(u(x,t),x) + diff(u(x,t),x$3) = 0:",
    "D[2](u)(x,t) + 6*u(x,t)*D[1](u)(x,t) + D[1,1,1](u)(x,t) = 0;",
    "eqn = diff(u,t) + 6.*u.*diff(u,x) + ...\n diff(u,x,3) == 0; % KdV",
    'problem.add_equation("dt(u) + dx(dx(dx(u))) = -6*u*dx(u)")',
    '"dt(u) + div(grad(dx(u))) = -6*u@grad(u)"',
    "Eq(Derivative(u(x, t), t) + 6*u(x, t)*Derivative(u(x, t), x), -Derivative(u(x, t), (x, 3)))",
    raw`\pd{u}{t} = -6u\pd{u}{x} - \vnabla \cdot (\pdd{u}{x})`,
    raw`\pdv{u}{t} + 6u\pdv{u}{x} + \pdv[3]{u}{x} = 0`,
    raw`{\displaystyle \partial _{t}\phi +\partial _{x}^{3}\phi +6\,\phi \,\partial _{x}\phi =0\,}`,
    raw`{\displaystyle {\frac {\partial u}{\partial t}}+6u{\frac {\partial u}{\partial x}}+{\frac {\partial ^{3}u}{\partial x^{3}}}=0.}`,
    raw`u_t~+~6uu_x~+~u_{xxx} = 0`,
  ])("%s is KdV", (text) => {
    expect(normalForm(text)).toEqual(normalForm("u_t + 6*u*u_x + u_xxx = 0"));
  });

  test.each([
    ["u_t = -gradient_squared(u)/2 - laplace(u + laplace(u))", "u_t = -u_x^2/2 - u_xx - u_xxxx"],
    ["u_t = dot(gradient(u), gradient(u)) + D*laplace(u)", "u_t = u_x^2 + D*u_xx"],
    ["Dt(u) ~ D*Dxx(u) + Dx(u)^2", "u_t = D*u_xx + u_x^2"],
    ["im*Dt(u) + 0.5Dxx(u) + abs2(u)*u ~ 0", "i*u_t + 0.5*u_xx + abs(u)^2*u = 0"],
    ["Dt(u) ~ 0.5im*Dxx(u) + 1im*abs2.(u).*u", "u_t = 0.5*i*u_xx + i*abs(u)^2*u"],
    ["Dtt(u) ~ Dxx(u) - sin(u)", "u_tt = u_xx - sin(u)"],
    [
      raw`{\displaystyle \varphi _{tt}-\varphi _{xx}+\sin \varphi =0}`,
      "varphi_tt - varphi_xx + sin(varphi) = 0",
    ],
    [
      raw`{\displaystyle i\partial _{t}\psi =-{1 \over 2}\partial _{x}^{2}\psi +D|\psi |^{2}\psi }`,
      "i*psi_t = -1/2*psi_xx + D*abs(psi)^2*psi",
    ],
    ['{"u": "v", "v": "laplace(u) - D*d_dx(v)"}', "u_t = v; v_t = u_xx - D*v_x"],
    ["eqs = [Dt(u(t,x)) ~ Dx(v(t,x)),\n Dt(v(t,x)) ~ D*Dxx(u(t,x))]", "u_t = v_x; v_t = D*u_xx"],
  ])("%s is %s", (text, plain) => {
    expect(normalForm(text, { D: 2 })).toEqual(normalForm(plain, { D: 2 }));
  });

  test.each([
    ["@. 2sech(x)^2", 2 / Math.cosh(0.5) ** 2],
    ["(x, t) -> sech.(x .- 1) .+ 1", 1 / Math.cosh(0.5) + 1],
    ["u0(x) = ifelse(x < 1, ℯ^x, 0)", Math.exp(0.5)],
    ["2.5*^-1 ArcTan[E^x]", 0.25 * Math.atan(Math.exp(0.5))],
    ["S.Half*log10(x) + log2(x)", 0.5 * Math.log10(0.5) - 1],
    ["ind(x < 1)*signum(x)*coth(x)", 1 / Math.tanh(0.5)],
    [
      raw`{\displaystyle {\tfrac {1}{2}}\,\operatorname {sech} ^{2}\left[{\frac {\sqrt {2}}{2}}(x-1)\right]}`,
      0.5 / Math.cosh(Math.SQRT1_2 / 2) ** 2,
    ],
  ])("%s has its value", (text, value) => {
    expect(compile(formula(text))(0.5, 0)).toBeCloseTo(value, 14);
  });
});

test.each([
  ["u_tt - u_xx + sin(u = 0", "(u = 0"],
  ["u_t + (u*(1 + u)_x = u_xx", "(u*(1"],
  ["u_t = Sin[u + u_xx", "[u +"],
  ["u_t = u_{xx + u", "{xx"],
  [raw`u_t = \frac{u_{xx}{2}`, "{u_{xx}"],
  [raw`u_t = \left(u + u_x`, "(u +"],
  ["u_t = (u + u_x]", "(u +"],
  ["u_t = [u + (u_x]", "(u_x]"],
  ["u_t = (u + u_x]) + u", "]) + u"],
  ["u_t = u + u_x)", ")"],
  ["u_t + sin(u = u_xx)", "(u = "],
  ["u_t = max(u, 0 + u_xx", "(u, 0"],
  ["u_t = (v_x; v_t = u_x", "(v_x"],
  ["u_t = v_x, v_t = [u_x", "[u_x"],
  ["u_t + |u*u_x = 0", "|u*"],
  ["A_z = (A_TT + A", "(A_TT"],
])("in %s the bracket without a partner is named where it stands", (equation, from) => {
  const { message, place } = refusalOf(() => prepare(spellOut({ ...heat, equation })));
  expect(message).toContain(`This "${from[0]}"`);
  expect(equation.slice(place.span?.start).startsWith(from)).toBe(true);
});

describe("a reading that could surprise", () => {
  const parameters = { a: 2, b: 3, n: 1, f: 1, k: 0.5, m: 1 };

  test.each([
    ["1/2x", "1/2x was read as (1/2)*x. If you mean 1/(2*x), write that."],
    ["x/2pi", "x/(2*pi)"],
    ["a^2/2m", "(a^2/2)*m"],
    ["1/a b", "1/(a*b)"],
    ["1/2cosh(x)", "1/(2*cosh(x))"],
    ["e^2x", "e^(2*x)"],
    ["e^x a", "e^(x*a)"],
    ["e^-x^2/2", "e^(-x^2/2)"],
    ["x^1/2", "x^(1/2)"],
    ["x^a^b", "MATLAB"],
    ["asin(x)", "the product a*sin"],
    ["beta", "the product b*e*t*a"],
    ["x + T", "T was read as t"],
    ["f(x)", "f is a parameter"],
    ["exp^{-1}(x)", "1 over it"],
    ["arccot(x)", "jumps at 0"],
    ["cn(x, k)", "modulus"],
    ["E*x", "2.718"],
  ])("the start %s is warned of", (initial, words) => {
    expect(doubtOf({ initial, parameters })).toContain(words);
  });

  test.each([
    ["u_t = nu*u_xx", "the product n*u"],
    ["u_t + f(u)*u_x = 0", "f(u) was read as a product"],
    ["u_t = u(x - 1) + u_xx", "no other arguments"],
    ["u_t + ux = u_xx", "the derivative u_x"],
    ["u_t + ∂_x u^2 = u_xx", "acting on u^2"],
    ["u_t = u^{(3)}", "power"],
    ["u_t = u_xx (3)", "numbers the equation"],
    ["u_t = a_x*u + u_xx", "derivative is 0"],
    ["u_t = ℋu_xx", "other sign"],
    ["u_t = u_xx/2i", "u_xx/(2*i)"],
  ])("the equation %s is warned of", (equation, words) => {
    expect(doubtOf({ equation, parameters })).toContain(words);
  });

  test("so are a travelling start without its rate, and a misspelt parameter of a named equation", () => {
    expect(doubtOf({ equation: "u_tt = u_xx", initial: "sin(x - t)" })).toContain("no motion");
    expect(doubtOf({ equation: "kdv", parameters: { epsilon: 1 } })).toContain('mean "eps"');
    expect(doubtOf({ equation: "kdv", parameters: { L: 1 } })).toBeUndefined();
  });

  test.each([
    "u_t + 3/2 a u u_x + b/6 u_xxx + 1/2u_x = 0",
    "u_t = (1/2)x + 1/2*x + a/2 sech(x) + abu + a(1 - u) + u(1 - u)",
    "u_t = e^(2x) + e^x u + e^-x^2 + x^2/2 + x^2a + u^au_x + (x^a)^b + ae^x + log(x)",
    "ut + 6uux + uxxx = 0",
    "u_t +\n2*u*u_x\n= u_xx",
    "u_t + ∂_x(u^2) = ∂_x^2 u",
  ])("%s is not", (equation) => {
    expect(doubtOf({ equation, parameters })).toBeUndefined();
  });

  test("the run goes on, with a warning that does not cast doubt on its accuracy", () => {
    const scenario: Scenario = { ...heat, domain: [0, "4*pi"], initial: "sin(1/2x)" };
    const { warnings, frames, verdict } = simulate(scenario, { check: true });
    expect(warnings.map(({ code }) => code)).toEqual(["ambiguous-reading"]);
    expect(Math.max(...frames[1].u)).toBeCloseTo(Math.exp(-1 / 4), 6);
    expect(verdict).toMatch(/^good to \d+ digits$|^at round-off$/);
  });
});

test("a remainder is not passed over as a comment", () => {
  expect(refusalOf(() => formula("x % 2")).message).toContain('"%" has no meaning');
});

test("a typo is offered the name that differs only in its capitals", () => {
  const method = { name: "scheme", scheme: "(u[j,n+1] - u[j,n])/dt + DM(u[j,n]) = 0" };
  expect(refusalOf(() => prepare(spellOut({ ...heat, method }))).message).toContain(
    'Did you mean "Dm"?',
  );
});
