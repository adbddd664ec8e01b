import { expect, test } from "vitest";
import { isTranslationInvariant } from "../../../../../src/core/equations/general/translation-invariance";
import { prepare } from "../../../../../src/core/scenario/prepare";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import type { Fields } from "../../../../support/runs";

const kdv = "u_t + 6u u_x + u_xxx";

test.each<[Partial<Fields>, boolean]>([
  [{ equation: kdv }, true],
  [{ equation: "u_t + cos(t) u u_x + hilbert(u_xx) = 0" }, true],
  [{ equation: `${kdv} = sin(x)` }, false],
  [{ equation: "u_t + h u u_x + u_xxx", parameters: { h: "2 + cos(x)" } }, false],
  [{ equation: "(2 + cos(x)) u_t + u u_x + u_xxx" }, false],
  [{ equation: "u_tt - u_xx + sin(u)", boundary: "walls" }, false],
  [{ equation: "u_tt - u_xx + sin(u)", initial: "pi tanh(8(x - pi))" }, false],
])("whether a frame may move in %j is %s", (fields, mayMove) => {
  const scenario = { version: 1, domain: [0, "2pi"], end: 1, initial: "cos(x)", ...fields };
  expect(isTranslationInvariant(prepare(spellOut(scenario)).problem)).toBe(mayMove);
});
