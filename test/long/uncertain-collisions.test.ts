import { expect, test } from "vitest";
import { isUncertain } from "../../src/core/collision/collision-cells";
import { suggestChange } from "../../src/core/scenario/suggest-change";
import { spellOut } from "../../src/core/scenario/spell-out";
import { solitonShifts, waves } from "../support/collisions";
import {
  expectSettled,
  expectWithinThreeUncertainties,
  truthOf,
  type Truth,
} from "../support/long-collisions";
import { run, type Fields } from "../support/runs";
import {
  around,
  envelopes,
  humps,
  kinks,
  nlsShift,
  sineGordonShift,
} from "../support/general-collisions";

const ends = { left: { u: 0 }, right: { u: 0 } };
const solitons = (...heights: number[]): Truth[] =>
  solitonShifts("kdv", heights).map((shift, i) => ({
    height: heights[i],
    speed: 2 * heights[i],
    shift,
  }));

/** Runs whose figures are poor, which the button must improve. */
const POOR: [string, Fields, Truth[]][] = [
  [
    "a coarse paper method",
    { equation: "rlw", method: "cubic-collocation", intervals: 400, step: 0.1 },
    truthOf("rlw"),
  ],
  [
    "a paper method between fixed ends",
    { equation: "gew", method: "quadratic-galerkin", intervals: 240, step: 0.4, boundary: ends },
    truthOf("gew"),
  ],
  ["a loose tolerance", { equation: "gew", tolerance: 1e-2 }, truthOf("gew")],
  [
    "a crowded start",
    { equation: "gew", end: 80, initial: waves([1, 15], [0.5, 22]) },
    truthOf("gew"),
  ],
  [
    "crowded solitons",
    { equation: "kdv", end: 7, initial: waves([2, -15], [0.5, -8]) },
    solitons(2, 0.5),
  ],
];

test.each(POOR)(
  "with %s the truth is within three uncertainties, and one button reduces them",
  (_, fields, truths) => {
    const { collision, warnings } = run(fields);
    expectWithinThreeUncertainties(collision, truths);
    expect(isUncertain(collision!)).toBe(true);

    const mend = suggestChange(spellOut({ version: 1, ...fields }), {
      collision,
      warnings,
      incoming: [],
      crests: [],
    })!;
    expect(mend.label).toBe("Reduce the uncertainty");
    const better = run(mend.scenario).collision;
    expectSettled(better, truths);
    expect(isUncertain(better!)).toBe(false);
  },
);

test.each<[string, Fields, Truth[]]>([
  [
    "long Fourier steps",
    { equation: "rosenau", method: "fourier-etdrk4", intervals: 256, step: 0.2 },
    truthOf("rosenau"),
  ],
  [
    "a method with full matrices",
    { equation: "ew", method: "rbf", intervals: 200, step: 0.1 },
    truthOf("ew"),
  ],
  ["auto between fixed ends", { equation: "mew", boundary: ends }, truthOf("mew")],
  [
    "waves that meet by way of the periodic boundary",
    { equation: "mew", initial: waves([1, 70], [0.5, 5]) },
    truthOf("mew"),
  ],
  [
    "a start from a formula",
    { equation: "ew", end: 50, initial: "4.5*sech((x - 25)/2)^2 + 2.25*sech((x - 45)/2)^2" },
    truthOf("ew"),
  ],
  [
    "rippled tails that overlap",
    { equation: "rosenau", end: 30, initial: waves([2, 18], [0.6, 30]) },
    truthOf("rosenau"),
  ],
  ["solitons that have barely parted", { equation: "kdv", end: 6.5 }, solitons(2, 0.5)],
  [
    "three solitons",
    {
      equation: "kdv",
      domain: [-50, 90],
      end: 24,
      initial: waves([2, -40], [1.2, -26], [0.4, -12]),
    },
    solitons(2, 1.2, 0.4),
  ],
  ["kinks at a loose tolerance", { equation: "phi4", tolerance: 1e-3 }, truthOf("phi4")],
  [
    "a kink at a wall",
    { equation: "phi4", boundary: "walls", domain: [-40, 0], initial: kinks([1, 0.2, -10]) },
    truthOf("phi4").slice(0, 1),
  ],
  [
    "crowded kinks",
    around("sine-gordon", 25, 16, kinks([1, 0.6, -3.5], [-1, -0.6, 3.5])),
    [1, -1].map((side) => ({
      height: 2 * Math.PI * side,
      speed: 0.6 * side,
      shift: side * sineGordonShift(0.6, -0.6),
    })),
  ],
  [
    "crowded envelopes",
    around("nls", 40, 20, envelopes([1, 0.5, -5.5], [0.7, -0.5, 5.5])),
    [
      [1, 0.5],
      [0.7, -0.5],
    ].map((own, i, all) => ({ height: own[0], speed: own[1], shift: nlsShift(own, all[1 - i]) })),
  ],
  [
    "the algebraic tails of Benjamin-Ono",
    { equation: "benjamin-ono" },
    [4, 1].map((height) => ({ height, speed: height / 4, shift: 0 })),
  ],
])("with %s the truth is within three uncertainties", (_, fields, truths) => {
  expectWithinThreeUncertainties(run(fields).collision, truths);
});

test("envelopes that exchange a tenth of their heights are measured as they end up", () => {
  const equation = "i*u_t + u_xx/2 + abs(u)^2*u - 0.2*abs(u)^4*u = 0";
  // From a model-written split-step solver of fourth order on ±500, averaged from t = 200 to 480.
  expectSettled(
    run(around(equation, 50, 40, envelopes([1, 0.7, -12], [0.8, -0.7, 12]))).collision,
    [
      { height: 0.907857, speed: 0.762058, shift: 1.08627 },
      { height: 0.884924, speed: -0.595132, shift: -1.10459 },
    ],
  );
});

test("a wave that comes out of a collision and then disperses is reported as lost", () => {
  // In the solver of long-collisions.py, less than 0.001 is left of the short wave.
  const initial = { waves: [{ height: 1.2 }, { height: 0.8 }] };
  const { collision } = run({
    equation: "grlw",
    parameters: { p: 6 },
    domain: "fit",
    end: "fit",
    initial,
  });
  const [tall, short] = collision!.waves;
  expect(Math.abs(tall.shift! - 2.578735)).toBeLessThan(3 * tall.uncertainty!.shift);
  expect(short.isLost).toBe(true);
  expect(short.uncertainty!.height).toBeGreaterThan(short.after!.height);
  expect(collision!.note).toContain("The wave of height 0.8 does not last");
});

test("a wave that meets a wall is measured as if it had met its mirror image", () => {
  const pair = run(
    around("improved-boussinesq", 60, 40, humps([1.2, 1, -25], [1.2, -1, 25])),
  ).collision!;
  const { collision } = run({
    equation: "improved-boussinesq",
    boundary: "walls",
    domain: [-60, 0],
    end: 40,
    initial: humps([1.2, 1, -25]),
  });
  expect(collision!.carriedOnTo).toBeGreaterThan(40);
  expectSettled(collision, [{ ...pair.waves[1].after!, shift: pair.waves[1].shift! }]);
});
