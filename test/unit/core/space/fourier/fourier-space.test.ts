import { expect, test } from "vitest";
import { run } from "../../../../support/runs";

test("dealiasing makes the Fourier method conserve momentum on a coarse grid", () => {
  const drift = (dealias: boolean) => {
    const { frames } = run({
      equation: "ew",
      method: { name: "fourier-etdrk4", dealias },
      intervals: 64,
      step: 0.01,
      end: 5,
    });
    return Math.abs(frames[1].integrals.momentum / frames[0].integrals.momentum - 1);
  };
  expect(drift(true)).toBeLessThan(1e-9);
  expect(drift(false)).toBeGreaterThan(1e-6);
});
