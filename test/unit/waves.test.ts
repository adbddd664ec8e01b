import { describe, expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import type { NormalForm } from "../../src/core/equations/normal-form";
import { findWave } from "../../src/core/equations/waves/find-wave";
import { solitonSolution } from "../../src/core/equations/waves/solitons";
import { distance, formOf, largest, refusalOf, run, sech } from "../support/runs";

function named(name: string, parameters = {}) {
  const entry = catalogue.find((candidate) => candidate.name === name);
  const defaults = Object.entries(entry?.parameters ?? {}).map(([key, { value }]) => [key, value]);
  return formOf(entry?.equation ?? name, { ...Object.fromEntries(defaults), ...parameters });
}

/** The largest sum of the equation's terms over some points, relative to the largest term. */
function residual(
  form: NormalForm,
  points: number[],
  u: (x: number, order: number) => number,
  ut: typeof u,
) {
  const terms = points.map((x) => [
    ...form.mass.map((coefficient, order) => coefficient && coefficient * ut(x, order)),
    ...form.linear.map((coefficient, order) => coefficient && coefficient * u(x, order)),
    ...form.nonlinear.map(({ coefficient, factors }) =>
      factors.reduce((product, order) => product * u(x, order), coefficient),
    ),
  ]);
  return largest(terms.map((parts) => parts.reduce((a, b) => a + b))) / largest(terms.flat());
}

const points = Array.from({ length: 41 }, (_, i) => 0.23 * (i - 20));

describe("a wave in closed form", () => {
  test.each([
    ["kdv", { height: 2 }, {}],
    ["kdv", { speed: 0.7 }, { eps: -6, mu: 0.3 }],
    ["mkdv", { height: -1.3 }, {}],
    ["gkdv", { speed: 1 }, {}],
    ["gkdv", { height: 0.8 }, { p: 5 }],
    ["gardner", { height: 0.98 }, {}],
    ["gardner", { speed: 0.5 }, {}],
    ["gardner", { height: -3 }, { gamma: 6 }],
    ["extended-kdv", {}, {}],
    ["extended-kdv", {}, { alpha: 0.4, beta: 0.25 }],
    ["gardner-kawahara", {}, {}],
    ["gardner-kawahara", {}, { beta: 0.01, lambda: 1.5 }],
    ["rlw", { speed: 1.1 }, {}],
    ["rlw", { speed: -0.5 }, {}],
    ["mrlw", { height: 2 }, {}],
    ["grlw", { speed: 1.3 }, { p: 8 }],
    ["bbm-burgers", { height: 1 }, { alpha: 0 }],
    ["ew", { speed: -1.5 }, { mu: 0.2 }],
    ["mew", { height: -2 }, {}],
    ["gew", { speed: 0.2 }, { p: 4 }],
    ["oskolkov", { height: 1 }, { alpha: 0, p: 3 }],
    ["rosenau-quintic", {}, {}],
    ["rosenau-quintic", {}, { mu: 1.5, b: -20 }],
    ["2u_t - u_xxt + u_x + u_xxx + u^2 u_x + u^4 u_x", { height: 1 }, {}],
  ])("of %s with %j and %j satisfies its equation", (name, request, parameters) => {
    const form = named(name, parameters);
    const wave = findWave(form, request);
    expect(
      residual(form, points, wave.shape, (x, order) => -wave.speed * wave.shape(x, order + 1)),
    ).toBeLessThan(1e-12);
    for (const [key, value] of Object.entries(request))
      expect(wave[key]).toBeCloseTo(value as number, 12);
  });

  test.each([
    ["kdv", { speed: 4 }, 2, 4],
    ["rlw", { speed: 1.1 }, 0.3, 1.1],
    ["gew", { speed: 0.3 }, 1, 0.3],
    ["rosenau-quintic", { height: 1 }, 1, 1],
    ["extended-kdv", {}, 2.423987402731447, 1.114545926558012],
    ["gardner-kawahara", {}, 0.1247077, 0.1332748],
  ])("of %s with %j has the published height and speed", (name, request, height, speed) => {
    const wave = findWave(named(name), request);
    expect(distance([wave.height, wave.speed], [height, speed])).toBeLessThan(5e-7);
  });
});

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

describe("a wave that does not exist", () => {
  test.each([
    ["rlw", { speed: 0.5 }, {}, /speeds above 1 or below 0/],
    ["kdv", { height: -1 }, {}, /heights above 0\./],
    ["gardner", { height: 1.5 }, {}, /heights between 0 and 1\./],
    ["rosenau", { speed: 0.5 }, {}, /speeds above 1 or below 0/],
    // The fastest small waves have speed μ²/4γ.
    ["kawahara", { speed: 0.2 }, { mu: -1 }, /speeds above 0\.25\./],
    ["extended-kdv", { speed: 1.05 }, {}, /isolated wave of height 2\.423987/],
    ["mkdv", { height: 1 }, { eps: -3 }, /no solitary waves/],
    ["u_t + u_xxx", { height: 1 }, {}, /it is linear/],
    ["kdv", {}, {}, /needs a height or a speed/],
  ])(
    "in %s with %j and %j is refused by naming those that do",
    (name, request, parameters, message) => {
      expect(refusalOf(() => findWave(named(name, parameters), request)).message).toMatch(message);
    },
  );
});

describe("exact solitons", () => {
  const solitons = (form: NormalForm, ...crests: [number, number][]) =>
    solitonSolution(
      form,
      crests.map(([height, at]) => ({ wave: findWave(form, { height }), at })),
    );

  test("of heights 8 and 2 at one place are KdV's classical solution from 6 sech²x", () => {
    const u = solitons(named("kdv"), [8, 0], [2, 0]);
    const classical = (x: number, t: number) =>
      (12 * (3 + 4 * Math.cosh(2 * x - 8 * t) + Math.cosh(4 * x - 64 * t))) /
      (3 * Math.cosh(x - 28 * t) + Math.cosh(3 * x - 36 * t)) ** 2;
    for (const t of [0, 0.1])
      expect(
        distance(
          points.map((x) => u(x, t)),
          points.map((x) => classical(x, t)),
        ),
      ).toBeLessThan(1e-12);
  });

  test.each([
    ["kdv", [2, 1, 0.3]],
    ["2u_t + u_x - 3u u_x + u_xxx/2", [-2, -1, -0.3]],
    ["mkdv", [2, -1, 0.5]],
  ])(
    "of %s with heights %j satisfy it in mid-collision, and start where they are put",
    (name, heights) => {
      const form = named(name);
      const close = solitons(form, [heights[0], -1], [heights[1], 0], [heights[2], 1]);
      const ut = (x: number) => (close(x, 0.1 + 1e-5) - close(x, 0.1 - 1e-5)) / 2e-5;
      expect(residual(form, points, (x, order) => close(x, 0.1, order), ut)).toBeLessThan(1e-8);
      const places = [-300, 400, 0];
      const apart = solitons(
        form,
        ...heights.map((height, i): [number, number] => [height, places[i]]),
      );
      expect(
        distance(
          places.map((x) => apart(x, 0)),
          heights,
        ),
      ).toBeLessThan(1e-12);
    },
  );

  test("give no error once a wave has lapped the other, where they no longer hold", () => {
    const { frames, notes } = run({ equation: "kdv", end: 30, tolerance: 1e-4 }, [10, 30]);
    expect(frames.map((frame) => frame.Linf !== undefined)).toEqual([true, false]);
    expect(notes.join()).toMatch(/only up to t =/);
  });
});
