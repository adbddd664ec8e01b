import { describe, expect, test } from "vitest";
import { findWave } from "../../../../../src/core/equations/waves/find-wave";
import { distance, run, sech } from "../../../../support/runs";
import { named, points } from "../../../../support/wave-residual";

describe("a computed wave", () => {
  const rosenauKdv = Math.sqrt(313);

  test.each([
    ["kawahara", 105 / 169, 36 / 169, 1 / (2 * Math.sqrt(13))],
    // Zuo (2009) has this wave for the nonlinear term u·u_x.
    [
      "u_t + u_xxxxt + u_x + u_xxx + u*u_x",
      (35 / 312) * rosenauKdv - 35 / 24,
      0.5 + rosenauKdv / 26,
      Math.sqrt(2 * rosenauKdv - 26) / 24,
    ],
  ])("of %s is the known sech⁴ at that wave's height or speed", (name, height, speed, k) => {
    for (const request of [{ height }, { speed }]) {
      const wave = findWave(named(name), request);
      expect(wave.speed).toBeCloseTo(speed, 11);
      expect(
        distance(
          points.map((x) => wave.shape(5 * x)),
          points.map((x) => height * sech(5 * k * x) ** 4),
        ),
      ).toBeLessThan(1e-11);
    }
  });

  test("of the Rosenau equation has rippled tails and keeps its shape", () => {
    const { last } = run({
      equation: "rosenau",
      domain: [-60, 60],
      initial: { waves: [{ height: 2, at: 0 }] },
      end: 50,
      tolerance: 1e-9,
    });
    expect(Math.min(...last.u)).toBeLessThan(-0.01);
    expect(last.Linf).toBeLessThan(2e-6);
  });
});
