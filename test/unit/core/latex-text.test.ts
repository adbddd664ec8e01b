import fc from "fast-check";
import { expect, test } from "vitest";
import { latexText } from "../../../src/core/latex-text";

test.each([
  ["Δt ≤ 2·h²", "$\\Delta$t $\\le$ 2$\\cdot$h\\textsuperscript{2}"],
  ["I₁ at 10⁻³", "I\\textsubscript{1} at 10\\textsuperscript{$-$3}"],
  ["5 µm", "5 $\\mu$m"],
  ["Schrödinger–Çelik, Łódź", "Schr\\\"{o}dinger--\\c{C}elik, \\L{}\\'{o}d\\'{z}"],
  ["e\u0301", "\\'{e}"],
  ["＄", "\\$"],
  ["波", '{\\ifdefined\\Umathcode\\symbol{"6CE2}\\else[U+6CE2]\\fi}'],
])("%s is spelt in LaTeX's own commands", (text, latex) => {
  expect(latexText(text)).toBe(latex);
});

test("any text becomes printable ASCII in LaTeX", () => {
  fc.assert(fc.property(fc.string({ unit: "binary" }), (text) => /^[ -~]*$/.test(latexText(text))));
});
