import { describe, expect, test } from "vitest";
import { distance, run, sech } from "../../../../../support/runs";
import { named, points, residual, theoryOfNamed } from "../../../../../support/wave-residual";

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
      const wave = theoryOfNamed(name).find(request);
      expect(wave.speed).toBeCloseTo(speed, 11);
      expect(
        distance(
          points.map((x) => wave.shape(5 * x)),
          points.map((x) => height * sech(5 * k * x) ** 4),
        ),
      ).toBeLessThan(1e-11);
    }
  });

  test("is found where the nonlinear terms have no flux", () => {
    // Here φ″ = c·atan φ − ½ln(1 + φ²), whose integral from 0 to the height must vanish.
    const speed = (Math.LN2 - 2 + Math.PI / 2) / (Math.PI / 2 - Math.LN2);
    const wave = theoryOfNamed("u_t + u*u_x + (1 + u^2)*u_xxx").find({ height: 1 });
    expect(wave.speed).toBeCloseTo(speed, 10);
  });

  test.each([
    ["kawahara", { mu: -1 }, 0.253],
    ["rosenau-kdv", {}, -0.21],
    ["rosenau", {}, -1],
    ["u_t - u*u_x + u^4*u_x + u_xxx", {}, 0.26],
  ])("of %s with %j at the speed %f satisfies its equation", (name, parameters, speed) => {
    const { shape } = theoryOfNamed(name, parameters).find({ speed });
    const rate = (x: number, order: number) => -speed * shape(x, order + 1);
    expect(residual(named(name, parameters), points, shape, rate)).toBeLessThan(1e-8);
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
