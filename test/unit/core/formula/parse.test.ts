import fc from "fast-check";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../../src";
import { equationToLatex } from "../../../../src/core/formula/latex";
import { parseEquation, parseEquations } from "../../../../src/core/formula/parse";
import { toText } from "../../../../src/core/formula/plain-text";
import { namesIn, nodesOf } from "../../../../src/core/formula/tree";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { KDV } from "../../../support/hard-problems";
import { formOf, refusalOf } from "../../../support/runs";
import { bareScene, lines } from "../../../support/spellings";

test.each([
  "u_t + 6uu_x + u_xxx",
  "U_t + 6*U*U_x + U_{xxx} = 0",
  "u_t + 6·u·u_x + u_{3x} = 0",
  "uₜ + 6uuₓ + uₓₓₓ = 0",
])("%s is KdV", (text) => {
  expect(formOf(text)).toEqual(formOf(KDV));
});

test("a typed equation can bring new names, and keeps u apart from them", () => {
  expect(namesIn(parseEquation("u_t + auu_x + mu*u_xxx - nu u_xx + c_1*u", [], true).left)).toEqual(
    ["a", "mu", "nu", "c_1"],
  );
});

/** The equations in plain text. They must typeset, and be read alike where new names are admitted. */
function read(text: string, names: string[] = [], options = {}) {
  const [strict, typed] = [false, true].map((admitsNewNames) => {
    const { equations } = parseEquations(text, names, { ...options, admitsNewNames });
    for (const equation of equations)
      katex.renderToString(equationToLatex(equation), { strict: "error" });
    return equations.map(({ left, right }) => `${toText(left)} = ${toText(right)}`).join("; ");
  });
  expect(typed).toBe(strict);
  expect(spellOut({ ...bareScene, equation: text }).equation).toBe(text);
  return strict;
}

/** The same with u for the first unknown and v for the second. */
function readInUV(text: string) {
  const { unknowns } = parseEquations(text);
  return read(text).replace(/[A-Za-z][A-Za-z\d]*/g, (word) => "uv"[unknowns.indexOf(word)] ?? word);
}

describe("an equation", () => {
  test.each(lines`
    iu_t + u_xx + 2|u|^2u
    i\psi_t + \psi_{xx} + 2\left|\psi\right|^{2}\psi = 0
    {\displaystyle i\partial _{t}\psi +\partial _{x}^{2}\psi +2|\psi |^{2}\psi =0}
    \mathrm{i}\frac{\partial A}{\partial t} + \frac{\partial^2 A}{\partial x^2} + 2\lvert A\rvert^2 A = 0
    iψₜ + ψₓₓ + 2|ψ|²ψ = 0
    iψt + ψxx + 2|ψ|2ψ = 0
    iqt + qxx + 2∣q∣²q = 0
    iE_t + E_xx + 2|E|^2E = 0
    1j*dt(u) + dx(dx(u)) + 2*np.abs(u)**2*u = 0
    I D[u[x,t],t] + D[u[x,t],{x,2}] + 2 Abs[u[x,t]]^2 u[x,t] == 0
  `)("typed as %s is the nonlinear Schrödinger equation", (text) => {
    expect(readInUV(text)).toBe("i*u_t + u_xx + 2*(abs(u))^2*u = 0");
    expect(parseEquations(text).isComplex).toBe(true);
  });

  test.each(lines`
    u^*
    u^{\ast}
    \bar u
    \overline{u}
    ū
    np.conj(u)
    Conjugate[u]
    u.conjugate()
  `)("may write a conjugate as %s", (text) => {
    expect(read(`iu_t = u^2 ${text}`)).toBe("i*u_t = u^2*conj(u)");
  });

  test.each(lines`
    u_{tt} - u_{xx} + \sin u = 0
    \varphi_{tt}-\varphi_{xx}+\sin\varphi=0
    φtt − φxx + sin φ = 0
    \ddot\phi - \partial_x^2\phi + \sin\phi
    \frac{\partial^2 u}{\partial t^2} - \frac{\partial^2 u}{\partial x^2} + \sin(u) = 0
    D[u[x,t],{t,2}] - D[u[x,t],x,x] + Sin[u[x,t]] == 0
  `)("typed as %s is the sine-Gordon equation", (text) => {
    expect(readInUV(text)).toBe("u_tt - u_xx + sin(u) = 0");
  });

  test.each(lines`
    u_t + uu_x + \mathcal{H}u_{xx} = 0
    u_t + uu_x + \mathcal H\partial_x^2 u = 0
    u_t + uu_x + ℋ[u_xx] = 0
  `)("typed as %s is Benjamin and Ono's, with a warning on the sign", (text) => {
    expect(read(text)).toBe("u_t + u*u_x + hilbert(u_xx) = 0");
    expect(parseEquations(text).doubts).toEqual([expect.stringMatching(/other sign/)]);
  });

  test.each([
    ["K(u_x)", "K(u_x)"],
    ["Ku_x", "K(u_x)"],
    ["K*u_x", "K(u_x)"],
    [String.raw`\mathcal{K}u_x`, "K(u_x)"],
    ["(1 - K^2)u", "1*u - K(K(u))"],
    [String.raw`\mathcal{H}u`, "H(u)"],
    ["sin 2u cos u", "sin(2*u)*cos(u)"],
    ["u/2j", "u/(2*i)"],
    ["exp(ix - 2it)", "exp(i*x - 2*i*t)"],
    ["(h(x)u)_x/h(x)^2 + h_x(x, t) + h(1 + u)", "(h*u)_x/h^2 + h_x + h*(1 + u)"],
    ["cn^2(x, 1/2) + JacobiDN[x, 2]", "(cn(x, 1/2))^2 + dn(x, 2)"],
  ])("reads the term %s as %s", (text, reading) => {
    const options = { operators: ["K", "H"], varying: ["h"] };
    expect(read(`u_t = ${text}`, ["h"], options)).toBe(`u_t = ${reading}`);
  });

  test.each(["i", "k", "v", "eta", "D", "cn", "ellipk", "hilbert", "conj", "re", "I", "j"])(
    "keeps a parameter named %s",
    (name) => {
      expect(read(`u_t = 2${name}(u_x)`, [name])).toBe(`u_t = 2*${name}*u_x`);
      expect(parseEquations(`u_t = ${name}*u_x`, [name]).isComplex).toBe(false);
    },
  );

  test("is one equation across its line breaks, and before a last semicolon", () => {
    expect(read("u_t + 6u\nu_x\n+ u_xxx\n= 0;")).toBe("u_t + 6*u*u_x + u_xxx = 0");
  });

  test.each([
    ["u_t + a(x)u_x", /read as a product/],
    ["u_t + a_x*u", /derivative is 0/],
    ["iu_t + u_xx/2i", /u_xx\/\(2\*i\)/],
    ["iu_t = e^ix", /e\^\(i\*x\)/],
    ["u_t = cn(x, k)", /write k\^2/],
    ["iu_t = re(u)", /the product r\*e/],
  ])("typed as %s says how it was read", (text, note) => {
    expect(parseEquations(text, ["a", "k", "r"]).doubts).toEqual([expect.stringMatching(note)]);
  });
});

describe("a system", () => {
  test.each(lines`
    u_t + v_x = 0; v_t + u_x + uv = 0
    u_t + v_x⏎v_t + u_x⏎ + uv
    eta_t + w_x = 0;⏎w_t + eta_x + eta*w = 0;
    \begin{cases} \eta_t + u_x = 0, \\ u_t + \eta_x + \eta u = 0. \end{cases}
    \left\{\begin{array}{l} h_t + w_x = 0,\\[2pt] w_t + h_x + hw = 0\end{array}\right.
    \begin{aligned} &u_t + v_x = 0\\&v_t + u_x \\ &\quad + uv = 0\end{aligned}
    \begin{align}⏎u_t + v_x &= 0 \label{a}\\⏎v_t + u_x + uv &= 0⏎\end{align}
    u_t + v_x = 0, \quad v_t + u_x + uv = 0
    u_t + v_x = 0 (1a)⏎v_t + u_x + uv = 0 (1b)
    ηt + ux = 0, ut + ηx + ηu = 0
    du/dt + dv/dx = 0; dv/dt + du/dx + u*v = 0
    dt(u1) + dx(u2) = 0; dt(u2) + dx(u1) + u1u2 = 0
    {D[u[x,t],t] + D[v[x,t],x] == 0, D[v[x,t],t] + D[u[x,t],x] + u[x,t] v[x,t] == 0}
    u_t + U_x = 0; U_t + u_x + uU = 0
    S_t + I_x = 0; I_t + S_x + SI = 0
  `)("may be typed as %j", (text) => {
    expect(readInUV(text)).toBe("u_t + v_x = 0; v_t + u_x + u*v = 0");
  });

  test.each([
    ["v_x + u_t = 0; v_t = u_x", ["u", "v"]],
    ["iE_t + E_xx = nE; n_tt - n_xx = (|E|^2)_xx", ["E", "n"]],
    ["(v - a*v_xx)_t = u_x; u_t = a*v_x", ["v", "u"]],
    ["(u/2)_t = u_xx + v; (v/3)_t = (0.5*u)_x", ["u", "v"]],
    ["(u + v)_t + u_x = 0; (u - v)_t + v_x = 0", ["u", "v"]],
    ["u_t = v_x; v_t + (10 + x)*u_x = 0", ["u", "v"]],
    ["D_t u = D_x v; D_t v = D_x u", ["u", "v"]],
    ["a_t = b; b_t = c; c_t = d; d_t = a", ["a", "b", "c", "d"]],
  ])("typed as %s has the unknowns %j", (text, unknowns) => {
    expect(parseEquations(text, [], { admitsNewNames: true }).unknowns).toEqual(unknowns);
  });

  test("numbers its unknowns, and knows their places in the whole text", () => {
    const text = "u_t = v_x;\n v_t = u_xx";
    const { left, right } = parseEquations(text).equations[1];
    expect([left, right]).toMatchObject([
      { index: 1, span: { start: 12, end: 15 } },
      { index: 0, span: { start: 18, end: 22 } },
    ]);
  });
});

test.each([
  ["m_t + u*m_x = 0; m = u - u_xx", "m = u - u_xx", /write \(u - u_xx\) for m/],
  ["u_tt = u_xx; u_t(x,0) = 0", "u_t(x,0) = 0", /without its conditions/],
  ["u_t + a_x = 0; a_t + u_x = 0", "a_t", /a is a parameter/],
  ["u_t + v_x = 0", "v", /no equation of its own/],
  ["u_t = v_x; v_t = q*u_x", "q", /"q" is not a parameter/],
  ["u_t = v_x; u_t = u_x", undefined, /one equation for each unknown/],
  ["b_t = c; c_t = d; d_t = f; f_t = g; g_t = b", undefined, /limit is 4/],
  [String.raw`u_t + \bar{u}u_x`, "bar{u}", /has no i/],
  [String.raw`iu_t + \bar{a}u_x`, "bar{a}", /cannot have a bar/],
  ["u_t = sin u^2", "sin", /brackets/],
  ["u_t = sin u u_x", "sin", /brackets/],
  ["u_t = xi*u", "xi", /not a parameter/],
  ["u_t = H(u_xx)", "H", /hilbert/],
  ["u_t = (|∂_x|)u_x", "(|∂_x|)", /give its symbol/],
  ["u_t = (1 + 1/∂_x)u", "1/∂_x", /give its symbol/],
  ["u_t = (1 - ∂_x^2)^{-1}u_x", "^", /give its symbol/],
  ["u_t = h(x - 1)", "(", /write h\*/],
  ["u_t = JacobiCN(x, 0.5)", "JacobiCN", /square of the modulus/],
  [String.raw`\Box u + \sin u`, "Box", /u_tt - u_xx/],
  ["i u_{1t} + |u_2|^2u_1", "_2", /u1 and u2/],
])("%s is refused at %j", (text, fault, message) => {
  const error = refusalOf(() => parseEquations(text, ["a", "h"], { varying: ["h"] }));
  const { span } = error.place;
  expect(error.message).toMatch(message);
  expect(span && text.slice(span.start, span.end)).toBe(fault);
});

test("any text is either read, with every part at a place in it, or refused", () => {
  const piece = fc.constantFrom(
    ...String.raw`u_t v_t u v i x 2 + = ; , ( ) | ^* _x K h \\ \bar sin cn( j & {`.split(" "),
    " ",
    "\n",
  );
  const property = fc.property(fc.array(piece, { maxLength: 9 }), (pieces) => {
    const text = pieces.join("");
    try {
      const { equations } = parseEquations(text, ["h"], { operators: ["K"], varying: ["h"] });
      for (const { span } of equations.flatMap(({ left }) => nodesOf(left)))
        expect(span?.end ?? 0).toBeLessThanOrEqual(text.length);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
