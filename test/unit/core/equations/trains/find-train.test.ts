import { describe, expect, test } from "vitest";
import { ellipk, jacobiFunctions } from "../../../../../src/core/numerics/elliptic";
import { cnoidal } from "../../../../support/cnoidal";
import { distance, planOf, run, sech, type Fields } from "../../../../support/runs";
import { trainScene } from "../../../../support/wave-starts";

const places = (length: number, count = 200) =>
  Array.from({ length: count }, (_, i) => (length * i) / count);

/** How far the exact solution of a train lies from a formula at t = 0 and t = 1. */
function gapFrom(formula: (x: number, t: number) => number, fields: Fields) {
  const { exact, domain } = planOf(fields).problem;
  const gaps = places(domain.length).flatMap((x) =>
    [0, 1].map((t) => exact!.field(x, t) - formula(x, t)),
  );
  return Math.max(...gaps.map(Math.abs));
}

describe("a KdV train", () => {
  test.each([
    [1e-3, 1, 0, 0],
    [1, 3, 0, 0],
    [0.4, 2, -1.5, 4],
    [3, 4, 0.5, -71.3],
    [40, 12, 0, 1],
  ])(
    "of height %d, count %d, mean %d and a crest at %d is the cnoidal wave",
    (height, count, mean, at) => {
      const { u } = cnoidal(height, 30 / count, mean);
      const fields = trainScene("kdv", 30, { height, count, mean, at });
      expect(gapFrom((x, t) => u(x - at, t), fields)).toBeLessThan(1e-8 * height);
    },
  );

  test("of a very long wavelength is a soliton on water lowered by its mass", () => {
    const trough = -4 / 200;
    const soliton = (x: number, t: number) =>
      trough + 2 * sech(x - 100 - (4 + 6 * trough) * t) ** 2;
    expect(gapFrom(soliton, trainScene("kdv", 200, { height: 2, at: 100 }))).toBeLessThan(1e-10);
  });

  test("is turned over where the nonlinear term is, and still has a crest at its place", () => {
    const { u } = cnoidal(1, 10);
    const fields = trainScene("kdv", 10, { height: 1, at: 2 }, { parameters: { eps: -6 } });
    expect(gapFrom((x, t) => -u(x - 7, t), fields)).toBeLessThan(1e-10);
  });

  test("travels as the formula does, and has its error shown", () => {
    const { x, last, codes } = run(
      trainScene("kdv", 30, { height: 1, count: 3 }, { end: 5, tolerance: 1e-8 }),
    );
    const { u } = cnoidal(1, 10);
    const error = distance(
      last.u,
      x.map((x) => u(x, 5)),
    );
    expect(error).toBeLessThan(1e-7);
    expect([last.Linf, codes]).toEqual([expect.closeTo(error, 10), []]);
  });
});

test("a sine-Gordon train is the swing of a pendulum", () => {
  const m = Math.sin(1) ** 2;
  const k = (4 * ellipk(m)) / 10;
  const speed = Math.sqrt(1 + 1 / k ** 2);
  const swing = (x: number, t: number) =>
    2 * Math.asin(Math.sqrt(m) * jacobiFunctions(m)(k * (x + 2.5 - speed * t)).sn);
  expect(gapFrom(swing, trainScene("u_tt - u_xx + sin(u)", 10, { height: 4 }))).toBeLessThan(1e-10);
});

test("a Benjamin-Ono train is Benjamin's (1967)", () => {
  const [k, phi] = [0.5, 0.4];
  const wave = (x: number, t: number) =>
    (2 * k * Math.sinh(phi)) / (Math.cosh(phi) - Math.cos(k * (x - (k * t) / Math.tanh(phi))));
  const train = { height: (4 * k) / Math.sinh(phi), mean: 2 * k };
  expect(gapFrom(wave, trainScene("u_t + u*u_x - hilbert(u_xx)", 4 * Math.PI, train))).toBeLessThan(
    1e-10,
  );
});

test.each([
  ["rlw", 40, 1, 2, 0],
  ["rosenau", 40, 0.5, 2, 0],
  ["rosenau", 60, 1, 1, 0.2],
  ["u_t + u_x - u*u_x + u_xxxxt", 60, 1, 1, 0],
  ["ew", 20, 1, 1, 0],
  ["u_tt - u_xx - u_xxtt - (u^2)_xx", 30, 0.3, 1, 0],
])(
  "a train of %s on %d, of height %d, keeps its shape over ten periods",
  (equation, length, height, count, mean) => {
    const fields = trainScene(
      equation,
      length,
      { height, count, mean, at: 3 },
      { tolerance: 1e-9 },
    );
    const { field } = planOf(fields).problem.exact!;
    const start = places(length / count, 4000).map((x) => field(x, 0));
    expect(field(3, 0)).toBeGreaterThan(Math.max(...start) - 1e-9);
    expect(field(3, 0) - Math.min(...start)).toBeCloseTo(height, 4);
    expect(start.reduce((a, b) => a + b) / start.length).toBeCloseTo(mean, 12);

    // The first harmonic's phase turns once in a period.
    const k = (2 * Math.PI * count) / length;
    const phaseAt = (t: number) => {
      const sum = (wave) =>
        places(length, 1000).reduce((total, x) => total + field(x, t) * wave(k * x), 0);
      return Math.atan2(sum(Math.sin), sum(Math.cos));
    };
    const period = (2 * Math.PI) / Math.abs(phaseAt(1) - phaseAt(0));
    const { frames, last, codes } = run({ ...fields, end: 10 * period });
    expect(distance(last.u, frames[0].u)).toBeLessThan(1e-6);
    expect(codes).toEqual([]);
  },
);
