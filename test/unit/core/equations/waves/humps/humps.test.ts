import { describe, expect, test } from "vitest";
import { depthOf } from "../../../../../../src/core/equations/waves/bed";
import { sech } from "../../../../../support/runs";
import { expectStart, planOfWaves, refusalOfWaves } from "../../../../../support/wave-starts";

describe("a two-way wave", () => {
  test("of Boussinesq's equation is (3/2)(1 − c²) sech², by its speed or by its height", () => {
    const k = Math.sqrt(1 - 0.81) / 2;
    const u = (x: number) => 1.5 * 0.19 * sech(k * x) ** 2;
    for (const size of [{ speed: -0.9 }, { height: 0.285, direction: -1 }])
      expectStart(planOfWaves("boussinesq", [{ at: 0, ...size }]), [
        u,
        (x) => -1.8 * k * Math.tanh(k * x) * u(x),
      ]);
  });

  test("of the symmetric RLW equation is a trough if it travels to the left", () => {
    const u = (x: number) => -2.5 * sech((Math.sqrt(1.25) * x) / 3) ** 2;
    for (const size of [
      { speed: -1.5 },
      { height: -2.5, direction: -1 },
      { height: 2.5, direction: -1 },
    ]) {
      const plan = planOfWaves("srlw", [{ at: 0, ...size }]);
      expectStart(plan, [u, (x) => u(x) / -1.5]);
      expect(plan.notes).toHaveLength(size.height === 2.5 ? 1 : 0);
    }
  });

  test.each([
    [1.05, 0.101869],
    [-1.1, 0.207457],
    [1.2, 0.429752],
  ])("of BBM-BBM with speed %f has height %f", (speed, height) => {
    expect(planOfWaves("bbm-bbm", [{ at: 0, speed }]).waves[0].wave.height).toBeCloseTo(height, 6);
    const [{ wave }] = planOfWaves("bbm-bbm", [
      { at: 0, height, direction: Math.sign(speed) },
    ]).waves;
    expect(wave.speed).toBeCloseTo(speed, 6);
  });

  test("over a bed is that of the depth at its place", () => {
    const parameters = { g: 9.81, h: "1.5 - 0.5*tanh(x)" };
    const { waves, problem } = planOfWaves("bbm-bbm", [{ at: -40, height: 2 * 0.207457 }], {
      parameters,
    });
    expect(waves[0].wave.speed / Math.sqrt(9.81 * 2)).toBeCloseTo(1.1, 6);
    expect(problem.exact).toBeUndefined();
    expect(depthOf(problem.equation)?.(1)).toBeCloseTo(1.5 - 0.5 * Math.tanh(1), 12);
  });

  test("is found in any units", () => {
    const more = { parameters: { g: 9.81, h: 4000 }, domain: [-4e6, 4e6] };
    const [{ wave }] = planOfWaves("bbm-bbm", [{ at: 0, height: 4000 * 0.101869 }], more).waves;
    expect(wave.speed / Math.sqrt(9.81 * 4000)).toBeCloseTo(1.05, 6);
  });

  test("has no velocity at a wall", () => {
    const { starts } = planOfWaves("bbm-bbm", [{ at: 77, height: 0.2 }], {
      boundary: "walls",
    }).problem;
    expect(starts[1](80, 0)).toBeCloseTo(0, 12);
    expect(starts[0](80, 0, 1)).toBeCloseTo(0, 12);
  });
});

describe("a wave of a nonlocal equation", () => {
  test("of Benjamin-Ono is the periodic one of the height or speed asked for", () => {
    const k = (2 * Math.PI) / 160;
    const phi = Math.atanh(k / 0.5);
    const u = (x: number) => (2 * k * Math.sinh(phi)) / (Math.cosh(phi) - Math.cos(k * x));
    for (const size of [{ speed: 0.5 }, { height: u(0) }])
      expectStart(planOfWaves("benjamin-ono", [{ at: 0, ...size }]), [u]);
    expect(refusalOfWaves("benjamin-ono", [{ at: 0, height: 0.05 }]).message).toMatch(/too wide/);
  });

  test("of Whitham tends to KdV's as it gets lower", () => {
    const [{ wave }] = planOfWaves("whitham", [{ at: 0, height: 1e-3 }], {
      domain: [-900, 900],
    }).waves;
    expect((wave.speed - 1) / 5e-4).toBeCloseTo(1, 2);
    expect(wave.shape(30) / 1e-3).toBeCloseTo(sech(Math.sqrt(0.75e-3) * 30) ** 2, 2);
  });

  test("is found whatever the operator is called", () => {
    const typed = planOfWaves("w_t = -L(w)_x - (3*w^2/4)_x", [{ at: 0, height: 0.2 }], {
      operators: { L: "(tanh(k)/k)^0.5" },
    });
    expect(typed.waves[0].wave.speed).toBeCloseTo(
      planOfWaves("whitham", [{ at: 0, height: 0.2 }]).waves[0].wave.speed,
      11,
    );
  });
});

test("Schamel's equation has the wave A sech⁴, of speed 8√A/15", () => {
  const plan = planOfWaves("u_t + sqrt(abs(u))*u_x + u_xxx = 0", [{ at: 0, height: 1 }]);
  expectStart(plan, [(x) => sech((Math.sqrt(8 / 15) * x) / 4) ** 4], 9);
});
