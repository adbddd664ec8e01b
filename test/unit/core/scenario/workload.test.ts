import { expect, test } from "vitest";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { isHeavy } from "../../../../src/core/scenario/workload";

test.each([
  [{}, false],
  [{ method: "fourier-etdrk4", intervals: 4096, step: 1e-3 }, false],
  [{ method: "fourier-etdrk4", intervals: 200_000, step: 1e-5 }, true],
  [{ method: "rbf", intervals: 2000, step: 1e-3 }, true],
  [{ end: 1e5 }, true],
  [{ method: "fourier-etdrk4", intervals: 1e9 }, false],
])("%j is heavy: %s", (fields, expected) => {
  expect(isHeavy(spellOut({ version: 1, equation: "kdv", ...fields }))).toBe(expected);
});
