import { describe, expect, test } from "vitest";
import { envelope, kink, splitStep } from "../../../support/general-scenes";
import { distance, order, run } from "../../../support/runs";

describe("split-step", () => {
  test.each([
    ["a complex field", envelope],
    ["a kink", kink],
  ])("is of second order on %s", (_, scene) => {
    const errors = [0.02, 0.01].map((step) => run({ ...scene, ...splitStep, step }).last.Linf);
    expect(order(errors[0], errors[1])).toBeCloseTo(2, 1);
  });

  test("chooses a step that carries two kinks through each other to 1%, though u changes slowly", () => {
    const { x, last, warnings } = run({ equation: "sine-gordon", method: "split-step" });
    const truth = run({ equation: "sine-gordon", intervals: x.length }).last.u;
    expect(distance(last.u, truth)).toBeLessThan(0.01 * 2 * Math.PI);
    expect(warnings).toEqual([]);
  });

  test("keeps ∫|u|² of NLS far better than its own error", () => {
    const { last, frames } = run({ ...envelope, ...splitStep, step: 0.02 });
    const [before, after] = frames.map(({ u }) => u.reduce((sum, value) => sum + value ** 2, 0));
    expect(Math.abs(after / before - 1)).toBeLessThan(1e-4 * last.Linf!);
  });
});
