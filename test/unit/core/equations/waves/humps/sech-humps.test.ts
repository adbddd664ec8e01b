import { describe, expect, test } from "vitest";
import { distance, refusalOf } from "../../../../../support/runs";
import { named, points, residual, theoryOfNamed } from "../../../../../support/wave-residual";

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
    const wave = theoryOfNamed(name, parameters).find(request);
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
    const wave = theoryOfNamed(name).find(request);
    expect(distance([wave.height, wave.speed], [height, speed])).toBeLessThan(5e-7);
  });
});

test("a crest and a trough of one speed are told apart by the sign of the height, and a speed gives the smaller", () => {
  // With u_t + 6u·u_x + 6u²·u_x + u_xxx = 0, a wave of height A has the speed 2A + A².
  const gardner = theoryOfNamed("gardner", { gamma: 6 });
  expect([1, -3].map((height) => gardner.find({ height }).speed)).toEqual([3, 3]);
  expect(gardner.find({ speed: 3 }).height).toBeCloseTo(1, 14);
});

test.each([1e-12, 1, 1e12])("KdV's soliton is exact to round-off with a dispersion of %f", (mu) => {
  const { speed, shape } = theoryOfNamed("kdv", { mu }).find({ height: 2 });
  expect(speed).toBeCloseTo(4, 14);
  expect(shape(Math.sqrt(mu))).toBeCloseTo(2 / Math.cosh(1) ** 2, 14);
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
      expect(refusalOf(() => theoryOfNamed(name, parameters).find(request)).message).toMatch(
        message,
      );
    },
  );
});
