import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../support/runs";
import { SECH_WIDTH, expectWave, kdvSoliton, rlwWave } from "../support/solitary-waves";

const between = (least: number, most: number) =>
  fc.integer({ min: 0, max: 1000 }).map((n) => least + ((most - least) * n) / 1000);
const seeded = (parts, count: number) =>
  fc.sample(fc.record(parts), { seed: 7, numRuns: count, unbiased: true });
const FOURIER = ["auto", "fourier-etdrk4", "split-step"];
const METHODS = [
  ...FOURIER,
  "quintic-collocation",
  "cubic-collocation",
  "quadratic-galerkin",
  "lumped-galerkin",
  "differences-midpoint",
];
const solvedBy = (method, length, h, step) =>
  method === "auto" ? {} : { method, intervals: 2 * Math.round(length / h / 2), step };

// n(n + 1)/4 · sech²(x/2) is Pöschl and Teller's well, with bound states at k = n/2, (n − 1)/2, …
test.each(
  seeded(
    {
      method: fc.constantFrom(...METHODS),
      n: between(0.8, 2.6),
      end: between(6, 10),
      h: between(0.15, 0.35),
      step: between(0.004, 0.02),
    },
    24,
  ),
)(
  "KdV's solitons from a well of index $n by $method are those of scattering theory",
  ({ method, n, end, h, step }) => {
    const initial = `${(n * (n + 1)) / 4}*sech(x/2)^2`;
    const { solitaryWaves } = run({
      equation: "kdv",
      domain: [-50, 90],
      end,
      initial,
      // Splitting is unstable on KdV at the longer steps.
      ...solvedBy(method, 140, h, method === "split-step" ? step / 5 : step),
    });
    expect(solitaryWaves.length).toBeGreaterThan(0);
    solitaryWaves.forEach((wave, j) => expectWave(wave, kdvSoliton((n - j) / 2)));
  },
);

// Satsuma and Yajima (1974): A sech x holds one soliton, of height 2A − 1.
test.each(
  seeded(
    {
      method: fc.constantFrom(...FOURIER),
      A: between(0.9, 1.15),
      speed: between(-1, 1),
      end: between(10, 25),
      step: between(0.01, 0.1),
    },
    8,
  ),
)(
  "the envelope from $A sech x by $method is that of scattering theory",
  ({ method, A, speed, end, step }) => {
    const initial = `${A}*sech(x)*exp(i*(${speed})*x)`;
    const { solitaryWaves } = run({
      equation: "nls",
      domain: [-60, 60],
      end,
      initial,
      ...solvedBy(method, 120, 0.25, step),
    });
    expect(solitaryWaves).toHaveLength(1);
    expectWave(solitaryWaves[0], { height: 2 * A - 1, speed, width: SECH_WIDTH / (2 * A - 1) });
  },
);

test.each(
  seeded(
    {
      method: fc.constantFrom(...METHODS),
      height: between(0.3, 4),
      h: between(0.2, 0.7),
      step: between(0.02, 0.25),
    },
    16,
  ),
)(
  "RLW's wave of height $height, typed as a formula, is measured by $method",
  ({ method, height, h, step }) => {
    const truth = rlwWave(height);
    const initial = `${height}*sech(${Math.sqrt(1 - 1 / truth.speed) / 2}*x)^2`;
    const { solitaryWaves } = run({
      equation: "rlw",
      domain: [-70, 70],
      end: 25,
      initial,
      ...solvedBy(method, 140, h, step),
    });
    expect(solitaryWaves).toHaveLength(1);
    expectWave(solitaryWaves[0], truth);
  },
);

// What each short wave tends to, by a model-written Fourier solver with DOP853 on a line too long for anything to wrap.
test.each([
  ["gew", 1.000667, 0.48883, 0.035042],
  ["mew", 1.000345, 0.497218, 0.123613],
  ["rosenau", 2.000253, 0.597508, 1.449662],
  ["rlw", 6.00001, 1.499886, 1.499962],
  ["ew", 4.500134, 2.249463, 0.749821],
])(
  "the waves that leave the collision of %s are within their uncertainties",
  (equation, tall, height, speed) => {
    const [first, second, ...others] = run({ equation }).solitaryWaves;
    expect(others).toEqual([]);
    expect(Math.abs(first.height - tall)).toBeLessThan(3 * first.uncertainty.height);
    expect(Math.abs(second.height - height)).toBeLessThan(3 * second.uncertainty.height);
    expect(Math.abs(second.speed - speed)).toBeLessThan(3 * second.uncertainty.speed);
  },
);

test("a drawn start gives the solitons that its scattering predicts", () => {
  const points = Array.from({ length: 97 }, (_, i) => [
    1.25 * i - 40,
    [0.2, 0.7, 1, 0.8, 0.4, 0.1][i - 29] ?? 0,
  ]);
  const { solitaryWaves, predictedSolitons } = run({
    equation: "kdv",
    domain: [-40, 80],
    end: 15,
    tolerance: 1e-4,
    initial: { points },
  });
  expect(solitaryWaves).toHaveLength(2);
  solitaryWaves.forEach((wave, j) =>
    expectWave(wave, kdvSoliton(Math.sqrt(predictedSolitons[j] / 2))),
  );
});

test("a hump of Camassa and Holm's equation gives a wave with c = 2 + its height", () => {
  const equation = "u_t - u_xxt + 2*u_x + 3*u*u_x = 2*u_x*u_xx + u*u_xxx";
  const [{ height, speed, uncertainty }] = run({
    equation,
    domain: [-40, 100],
    end: 25,
    initial: "exp(-x^2/9)",
  }).solitaryWaves;
  expect(Math.abs(speed - 2 - height)).toBeLessThan(3 * (uncertainty.height + uncertainty.speed));
  expect(uncertainty.height).toBeLessThan(1e-3);
});

test("a hump of water at rest splits into two like waves", () => {
  const [a, b] = run({
    equation: "bbm-bbm",
    domain: [-100, 100],
    end: 40,
    initial: "0.5*exp(-x^2/9)",
  }).solitaryWaves;
  expectWave(a, { ...b, speed: -b.speed }, 0.01);
  expect(Math.abs(a.speed)).toBeGreaterThan(1);
});
