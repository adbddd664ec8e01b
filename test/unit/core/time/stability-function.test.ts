import { expect, test } from "vitest";
import { amplificationOf, stableReach } from "../../../../src/core/time/stability-function";
import { classicalRk4, forwardEuler, gauss4, ssprk3 } from "../../../../src/core/time/tableau";

test.each([
  ["forward Euler", 0, 2, forwardEuler],
  ["SSPRK3", Math.sqrt(3), 2.5127, ssprk3],
  ["RK4", Math.sqrt(8), 2.7853, classicalRk4],
  ["Gauss's rule", Infinity, Infinity, gauss4],
])(
  "%s is stable up to %d on the imaginary axis and %d on the real one",
  (_, waves, decay, rule) => {
    const size = amplificationOf(rule);
    expect(stableReach(size, [0, 1])).toBeCloseTo(waves, 3);
    expect(stableReach(size, [-1, 0])).toBeCloseTo(decay, 3);
  },
);

test("Gauss's rule amplifies by the (2, 2) Padé approximant", () => {
  expect(amplificationOf(gauss4)(-3, 0)).toBeCloseTo(
    (1 - 3 / 2 + 9 / 12) / (1 + 3 / 2 + 9 / 12),
    14,
  );
});
