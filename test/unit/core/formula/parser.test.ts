import fc from "fast-check";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../../src";
import { substitute } from "../../../../src/core/formula/evaluate";
import { fieldOf } from "../../../../src/core/formula/field";
import { toLatex } from "../../../../src/core/formula/latex";
import { parseFormula, parseWithDoubts } from "../../../../src/core/formula/parse";
import { fieldInX, fieldWithParameters } from "../../../support/formulas";
import { KDV } from "../../../support/hard-problems";
import { distance, refusalOf, run, sech, typedScenario } from "../../../support/runs";

test.each([
  ["−2 sech²(x)", (x) => -2 * sech(x) ** 2],
  ["2*π", () => 2 * Math.PI],
  ["\\frac{1}{2}\\operatorname{sech}^2(x/2)", (x) => sech(x / 2) ** 2 / 2],
  ["np.exp(-x**2)", (x) => Math.exp(-x * x)],
  ["exp(-x.^2)", (x) => Math.exp(-x * x)],
  ["Sech[x]^2", (x) => sech(x) ** 2],
])("the pasted start %s is read as meant", (initial, meant) => {
  const { x, frames } = run(typedScenario(KDV, initial, [-30, 30], 0.001), [0]);
  expect(distance(frames[0].u, x.map(meant))).toBeLessThan(1e-5);
});

test.each([
  ["cn(x, x)", /finite real constant/],
  ["cn(x, 1/0)", /finite real constant/],
  ["cn(x)", /cn\(x, m\)/],
  ["ellipk(1, 2)", /ellipk\(m\)/],
])("%s is refused", (text, message) => {
  expect(refusalOf(() => fieldInX(text)).message).toMatch(message);
});

const x = 0.7;
const t = 0.2;

describe("a formula", () => {
  test.each([
    ["-x^2", -(x ** 2)],
    ["-x**2", -(x ** 2)],
    ["2^3^2", 512],
    ["2^-1*4", 2],
    ["8/4/2 - 1 - 1", -1],
    ["6x t", 6 * x * t],
    ["2pi", 2 * Math.PI],
    ["2e^x + 2e-1", 2 * Math.exp(x) + 0.2],
    ["eps(x - x_0)", 6 * (x - 2)],
    ["sech^2(x - t)", sech(x - t) ** 2],
    ["sech(x - t)^2", sech(x - t) ** 2],
    ["step(x) + step(-x) + step(0) + sign(-x)", 0.5],
    ["(x^3 t)_xt", 3 * x * x],
    ["constructor", 5],
    ["−2 sech²(x)", -2 * sech(x) ** 2],
    ["2*π·ε", 12 * Math.PI],
    ["\\frac{1}{2}\\operatorname{sech}^2(x/2)", sech(x / 2) ** 2 / 2],
    ["np.exp(-x**2)", Math.exp(-x * x)],
    ["exp(-x.^2)", Math.exp(-x * x)],
    ["Sech[x]^2", sech(x) ** 2],
  ])("%s has its usual meaning", (text, value) => {
    expect(fieldWithParameters(text)(x, t)).toBeCloseTo(value, 13);
  });

  test.each([
    ["2*sech(x", "(", /no "\)"/],
    ["x + 1)", ")", /never opened/],
    ["2*/x", "/", /missing before/],
    ["x 2", "2", /operator is missing/],
    ["−2 sehc(x)", "sehc", /known function/],
    ["sinn(x)", "sinn", /Did you mean "sin/],
    ["sin x", "sin", /brackets/],
    ["0,5", ",", /point/],
    ["toString(x)", "toString", /not a known function/],
    ["x_x", "x_x", /Only u, parameters and brackets/],
    ["x +", "", /stops before/],
  ])("%s is refused at %j", (text, place, message) => {
    const error = refusalOf(() => parseFormula(text));
    expect(error.message).toMatch(message);
    expect(text.slice(error.place.span!.start, error.place.span!.end)).toBe(place);
  });

  test("past a limit is refused by naming the limit", () => {
    expect(refusalOf(() => parseFormula("(".repeat(500) + "x" + ")".repeat(500))).message).toMatch(
      /limit of 100 levels/,
    );
    expect(refusalOf(() => parseFormula("(".repeat(100_000))).message).toMatch(/limit is 4,000/);
  });

  test("either parses and typesets, or is refused at a place in its text", () => {
    const piece = fc.constantFrom(
      ..."x t u 2 .5 e + - * / ^ ( ) [ } _ _x = sin \\frac ² ₓ π √ 😀 <".split(" "),
      " ",
    );
    const property = fc.property(fc.array(piece, { maxLength: 10 }), (pieces) => {
      const text = pieces.join("");
      try {
        expect(katex.renderToString(toLatex(parseFormula(text)))).toContain("katex");
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.place.span!.start).toBeLessThanOrEqual(error.place.span!.end);
        expect(error.place.span!.end).toBeLessThanOrEqual(text.length);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });

  const read = (text: string, parameters = {}) => {
    const values = new Map<string, number>(Object.entries(parameters));
    return fieldOf(substitute(parseFormula(text, values.keys()), values));
  };

  test.each<[string, (x: number) => number]>([
    [String.raw`{1\over 2}\mbox{sech}^2\left({x \over 2}\right)`, (x) => sech(x / 2) ** 2 / 2],
    [
      String.raw`u(x,0) = \tfrac32\,{\rm sech}^{2}\big(\sqrt2 x\big).`,
      (x) => 1.5 * sech(Math.SQRT2 * x) ** 2,
    ],
    [String.raw`\eta_0(x) = e^{-\left|x\right|}`, (x) => Math.exp(-Math.abs(x))],
    [String.raw`\sqrt[3]{\lvert x\rvert}`, (x) => Math.cbrt(Math.abs(x))],
    ["½ sech2(x) + 2|x − |x||", (x) => sech(x) ** 2 / 2 + 2 * Math.abs(x - Math.abs(x))],
    ["f[x_] := 4 ArcTan[E^x]", (x) => 4 * Math.atan(Math.exp(x))],
    ["@(x) sgn(x).*x.^2", (x) => x * Math.abs(x)],
    ["u0 = lambda x: np.power(x, 3)", (x) => x ** 3],
    ["diff(sin(x), x, 2) + D[x^2, x]", (x) => 2 * x - Math.sin(x)],
    ["UnitStep[x]", (x) => Number(x >= 0)],
    ["HeavisideTheta[x] + heaviside(x) + Heaviside(x)", (x) => (x ? 3 * Number(x > 0) : 1.5)],
    ["np.heaviside(x, 0.5)", (x) => (x ? Number(x > 0) : 0.5)],
    ["np.heaviside(x, 0)", (x) => Number(x > 0)],
    ["np.heaviside(x, 1/4)", (x) => (x ? Number(x > 0) : 0.25)],
    ["max(0, 1 - x^2)", (x) => Math.max(0, 1 - x * x)],
    [String.raw`\max\{0, 1 - |x|\}^2`, (x) => Math.max(0, 1 - Math.abs(x)) ** 2],
    ["Min[x, 1, -x/2, x^3]", (x) => Math.min(x, 1, -x / 2, x ** 3)],
    ["np.minimum(np.maximum(x, -1), 0.5)", (x) => Math.min(Math.max(x, -1), 0.5)],
    ["min(1, 1/x^2)", (x) => Math.min(1, 1 / x ** 2)],
    ["min(2, exp(1000*x^2))", (x) => Math.min(2, Math.exp(1000 * x * x))],
    ["1e20*max(1e-20, -x^2)", () => 1],
    ["(abs(x) < 1)", (x) => Number(Math.abs(x) < 1)],
    ["abs(x) <= 1", (x) => Number(Math.abs(x) <= 1)],
    [String.raw`(-1 < x \le 1)`, (x) => Number(-1 < x && x <= 1)],
    ["(x >= 0) & (x < 1)", (x) => Number(x >= 0 && x < 1)],
    ["Boole[x > -1 && x ≤ 0]", (x) => Number(x > -1 && x <= 0)],
    ["2*(abs(x) < 1)*sqrt(1 - x^2)", (x) => (Math.abs(x) < 1 ? 2 * Math.sqrt(1 - x * x) : 0)],
    ["log(x)*(x > 0)/x", (x) => (x > 0 ? Math.log(x) / x : 0)],
    ["np.where(x > 0, sqrt(x), -x)", (x) => (x > 0 ? Math.sqrt(x) : -x)],
    ["min(1, 1/0) + If[1 > 2, log(-1), 2]", () => 3],
  ])("typed as %s has its usual values, at its jumps too", (text, expected) => {
    for (const x of [-2, -1, -0.3, 0, 0.5, 1, 1.7])
      expect(read(text)(x, 0)).toBeCloseTo(expected(x), 13);
    expect(katex.renderToString(toLatex(parseFormula(text)), { strict: "error" })).toContain(
      "katex",
    );
  });

  test("has the slope of the branch that holds, whatever the other does", () => {
    const cap = read("sqrt(max(0, 1 - x^2))");
    expect([cap(0.6, 0, 1), cap(2, 0, 1)]).toEqual([expect.closeTo(-0.75, 13), 0]);
    expect(read("min(1, 1/x^2)")(0, 0, 2)).toBe(0);
  });

  test("does not hide a value that is not a number in a maximum", () => {
    expect(read("max(0, sqrt(x))")(-1, 0)).toBeNaN();
  });

  test("may chain many maxima, and is refused where nesting would exhaust the memory", () => {
    const nest = (depth: number, name: (n: number) => string): string =>
      depth === 0 ? "x" : `${name(depth)}(x/${depth + 1}, ${nest(depth - 1, name)})`;
    expect(read(nest(20, () => "max"))(-21, 0)).toBe(-1);
    expect(read(nest(6, (n) => (n % 2 ? "max" : "min")))(42, 0)).toBe(6);
    expect(refusalOf(() => read(nest(20, (n) => (n % 2 ? "max" : "min")))).message).toMatch(
      /Nest fewer/,
    );
  });

  test("is typeset as it was written", () => {
    expect(toLatex(parseFormula("max(0, x)^2 (x < 1)"))).toBe(
      String.raw`\operatorname{max}\!\left(0, x\right)^{2}\,\left[x < 1\right]`,
    );
  });

  test("keeps a product of parameters that spells one of the other names", () => {
    const parameters = { d: 2, m: 3, a: 5, s: 7, g: 11, n: 13 };
    expect(read("dx(1 - x) + max(x) + sgn(x) + 1/dx", parameters)(3, 0)).toBe(
      -12 + 135 + 3003 + 1.5,
    );
  });

  test.each([
    ["u^{(3)}", /read as a power/],
    ["u = 2x (3)", /numbers the equation/],
    ["E x", /read as e/],
    ["H(x)", /read as a product/],
    ["dx(u)", /dx is a parameter/],
    ["1 + \nu*x", /line break/],
  ])("typed as %j keeps its meaning, with a warning", (text, note) => {
    expect(parseWithDoubts(text, ["dx", "H"]).doubts).toEqual([expect.stringMatching(note)]);
  });

  test.each([
    ["max(x)", /max\(0, x\)/],
    ["UnitStep[x, t]", /step\(x\)\*step\(t\)/],
    ["where(x, 1, 0)", /where\(x < 0, 1, 0\)/],
    ["x & 1", /joins comparisons/],
    ["~(x > 0)", /no meaning/],
    ["H(x)", /step\(x\)/],
    ["Piecewise[{{1, x < 0}}]", /where\(condition, a, b\)/],
    ["besselj(0, x)", /The functions are sin, cos/],
    ["exp(0,5)", /decimals with a point/],
    ["sin(x) = 0", /does not belong/],
  ])("typed as %s is refused with what to write", (text, message) => {
    expect(refusalOf(() => parseFormula(text)).message).toMatch(message);
  });
});
