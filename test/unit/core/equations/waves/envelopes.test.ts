import { describe, expect, test } from "vitest";
import { sech } from "../../../../support/runs";
import { expectStart, planOfWaves, refusalOfWaves } from "../../../../support/wave-starts";

describe("an envelope", () => {
  test("of NLS is A sech A(x − vt) · exp i(vx + phase)", () => {
    expectStart(
      planOfWaves("nls", [{ at: 2, height: 1.5, speed: 0.8, phase: 1 }]),
      [Math.cos, Math.sin].map(
        (part) => (x) => 1.5 * sech(1.5 * (x - 2)) * part(0.8 * (x - 2) + 1),
      ),
    );
  });

  test("is periodic with a carrier that does not fit the domain", () => {
    const { starts } = planOfWaves("nls", [{ at: 79.5, height: 1, speed: 0.77 }]).problem;
    for (const start of starts)
      for (const order of [0, 1, 2])
        expect(start(80, 0, order)).toBeCloseTo(start(-80, 0, order), 12);
  });

  test("is computed for a cubic and a quintic term", () => {
    // φ′² = Sφ² − φ⁴/2 + φ⁶/3 gives φ² = A² / (1 + b(cosh 2κx − 1)), with κ² = S and b = 1 − A²/4S.
    const S = 0.7 ** 2 / 2 - 0.7 ** 4 / 3;
    const b = 1 - 0.7 ** 2 / (4 * S);
    const plan = planOfWaves("i*q_t + q_xx + abs(q)^2*q - abs(q)^4*q = 0", [
      { at: 0, height: 0.7 },
    ]);
    expectStart(plan, [(x) => 0.7 / Math.sqrt(1 + b * (Math.cosh(2 * Math.sqrt(S) * x) - 1))], 9);
  });

  test("is refused where the equation is defocusing", () => {
    const { message } = refusalOfWaves("nls", [{ at: 0, height: 1 }], {
      parameters: { sigma: -1 },
    });
    expect(message).toMatch(/defocusing/);
  });
});
