import { describe, expect, test } from "vitest";
import { wavesOf } from "../../../../../../src/core/equations/waves/waves-of";
import { sech } from "../../../../../support/runs";
import { expectStart, planOfWaves, refusalOfWaves } from "../../../../../support/wave-starts";

const PHI6 = "u_tt - u_xx + u - 4*u^3 + 3*u^5 = 0";
const gamma = (v: number) => 1 / Math.sqrt(1 - v * v);

describe("a kink", () => {
  test("of sine-Gordon is 4 atan exp γ(x − vt)", () => {
    const g = gamma(0.6);
    expectStart(planOfWaves("sine-gordon", [{ at: 1, speed: 0.6, sign: 1 }]), [
      (x) => 4 * Math.atan(Math.exp(g * (x - 1))),
      (x) => -1.2 * g * sech(g * (x - 1)),
    ]);
    expectStart(planOfWaves("sine-gordon", [{ at: 0, sign: -1 }]), [
      (x) => 4 * Math.atan(Math.exp(-x)),
    ]);
  });

  test("of φ⁴ is tanh(γ(x − vt)/√2)", () => {
    const k = gamma(0.3) / Math.SQRT2;
    expectStart(planOfWaves("phi4", [{ at: 0, speed: -0.3, sign: -1 }]), [
      (x) => -Math.tanh(k * x),
      (x) => -0.3 * k * sech(k * x) ** 2,
    ]);
  });

  test("follows other names, coefficients and spellings", () => {
    // With θ = 2q this is θ_tt = 4θ_xx − 6 sin θ, whose limiting speed is 2.
    const k = (Math.sqrt(6) / 2) * gamma(0.8);
    for (const equation of [
      "q_tt = 4*q_xx - 6*sin(q)*cos(q)",
      "q_t = p; p_t = 4*q_xx - 3*sin(2*q)",
    ]) {
      const plan = planOfWaves(equation, [{ at: 0, speed: 1.6 }]);
      expectStart(plan, [(x) => 2 * Math.atan(Math.exp(k * x)), (x) => -1.6 * k * sech(k * x)]);
      expect(wavesOf(plan.problem.equation)?.isIntegrable).toBe(true);
    }
  });

  test("is computed for another potential", () => {
    // Lohe's kink of φ⁶ is √((1 + tanh x)/2), which is ½ where tanh x = −½.
    const plan = planOfWaves(PHI6, [{ at: 0 }], { boundary: "walls" });
    expectStart(plan, [(x) => Math.sqrt((1 + Math.tanh(x - Math.atanh(0.5))) / 2)], 8);
    expect(wavesOf(plan.problem.equation)?.isIntegrable).toBe(false);
  });

  test("joins its neighbours at the right levels, in whatever order they are given", () => {
    const waves = [30, -30, 60, 0].map((at) => ({ at, sign: at === 30 ? -1 : 1 }));
    const { start } = planOfWaves("sine-gordon", waves).problem;
    [-45, -15, 15, 45, 75].forEach((x, i) =>
      expect(start(x, 0) / (2 * Math.PI)).toBeCloseTo([0, 1, 2, 1, 2][i], 5),
    );
  });

  test.each([
    ["sine-gordon", 1, 2 * Math.PI],
    ["phi4", -1, 0],
  ])("of %s near an end goes on smoothly across the periodic boundary", (equation, sign, jump) => {
    const { starts, symmetry } = planOfWaves(equation, [{ at: 79, speed: 0.5 }]).problem;
    expect(symmetry?.signs[0]).toBe(sign);
    expect(symmetry?.jumps[0]).toBeCloseTo(jump, 10);
    expect(starts[0](80, 0)).toBeCloseTo(sign * starts[0](-80, 0) + jump, 12);
    expect(starts[0](80, 0, 1)).toBeCloseTo(sign * starts[0](-80, 0, 1), 12);
    expect(starts[1](80, 0)).toBeCloseTo(sign * starts[1](-80, 0), 12);
  });

  test("near a wall has its mirror image", () => {
    const { start } = planOfWaves("sine-gordon", [{ at: 77 }], { boundary: "walls" }).problem;
    expect(start(80, 0, 1)).toBeCloseTo(0, 12);
    expect(start(80, 0)).toBeCloseTo(8 * Math.atan(Math.exp(3)) - 2 * Math.PI, 12);
  });

  test("is refused where it cannot be, with the reason", () => {
    expect(refusalOfWaves("phi4", [{ at: -9 }, { at: 9 }]).message).toMatch(
      /need 3 levels.*alternate/,
    );
    expect(refusalOfWaves("sine-gordon", [{ at: 0, speed: -1 }]).message).toMatch(
      /between -1 and 1/,
    );
    expect(refusalOfWaves("phi4", [{ at: 80 }], { boundary: "walls" }).message).toMatch(
      /mirror image/,
    );
    expect(refusalOfWaves(PHI6, [{ at: 0 }]).message).toMatch(/level 0 and end on 1.*walls/);
    expect(refusalOfWaves("phi4", [{ at: 90 }], { boundary: "walls" }).message).toMatch(
      /between the walls/,
    );
  });
});
