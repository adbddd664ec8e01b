import katex from "katex";
import { expect, test } from "vitest";
import { catalogue } from "../../../../src/core/equations/catalogue/catalogue";
import { PRIMITIVE } from "../../../../src/core/equations/general/operators";
import { equationToLatex, toLatex } from "../../../../src/core/formula/latex";
import { parseEquations, parseFormula } from "../../../../src/core/formula/parse";

test("typesetting keeps the brackets that matter", () => {
  expect(toLatex(parseFormula("x - (t + 1)*(-x)^2"))).toBe(
    "x - \\left(t + 1\\right)\\,\\left(-x\\right)^{2}",
  );
  expect(toLatex(parseFormula("2*3*(u^2)_x"))).toBe("2 \\cdot 3\\,\\left(u^{2}\\right)_{x}");
});

test.each(catalogue)("$name typesets", ({ equation, parameters, operators = {} }) => {
  const { equations } = parseEquations(equation, Object.keys(parameters), {
    operators: Object.keys(operators),
  });
  for (const sides of equations)
    expect(katex.renderToString(equationToLatex(sides))).toContain("<mi>t</mi>");
});

test("the antiderivative in a conserved quantity is typeset", () => {
  const tree = { kind: "operator", name: PRIMITIVE, operand: parseFormula("u") } as const;
  expect(toLatex(tree)).toContain("\\partial_x^{-1}");
});
