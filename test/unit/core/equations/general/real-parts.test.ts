import { expect, test } from "vitest";
import { realParts } from "../../../../../src/core/equations/general/real-parts";
import { compile } from "../../../../../src/core/formula/evaluate";
import { FormulaReader } from "../../../../../src/core/scenario/formula-reader";
import { distance } from "../../../../support/runs";

// The values are those of Python's cmath.
test.each([
  ["sin(z)", [-1.269697807205, 1.298994538184]],
  ["cos(z)", [1.507438350873, 1.094128005798]],
  ["tan(z)", [-0.142016655369, 0.964801603509]],
  ["sinh(z)", [-0.202920251656, 1.209428369458]],
  ["tanh(z)", [-1.471628445874, 0.398375195357]],
  ["sech(z)", [0.518939287105, 1.129728051404]],
  ["log(z)", [0.3896624384, 2.064737695714]],
  ["sqrt(z)", [0.623090003941, 1.043187975876]],
  ["z^-3", [0.309452529634, 0.027605559412]],
  ["z^z", [0.03070859726, -0.041937566264]],
  ["abs(z)^3*conj(z)", [-2.253111998992, -4.18435085527]],
  ["sech(z - 1000) + tanh(z + 1000)", [1, 0]],
])("%s has its complex value at z = −0.7 + 1.3i", (formula, expected) => {
  const reader = new FormulaReader({});
  reader.isComplex = true;
  const tree = reader.formula("", formula.replaceAll("z", "(x + i*t)"), ["x", "t", "i"]);
  const value = realParts({ fields: [], operators: new Map() }, tree).map((part) =>
    compile(part)(-0.7, 1.3),
  );
  expect(distance(value, expected)).toBeLessThan(1e-11);
});
