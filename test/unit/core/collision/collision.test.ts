import { describe, expect, test } from "vitest";
import { outcomeInWords } from "../../../../src/core/collision/verdict-words";
import { collisionText } from "../../../../src/cli/collision-text";
import { shiftsOf, solitonShifts, waves, within } from "../../../support/collisions";
import { around, envelopes, humps, kinks } from "../../../support/general-collisions";
import { run } from "../../../support/runs";

describe("phase shifts agree with theory to 1e-3", () => {
  const kdv = solitonShifts("kdv", [2, 0.5]);
  const mkdv = solitonShifts("mkdv", [2, 1]);
  test.each([
    ["KdV", { equation: "kdv" }, kdv],
    ["KdV from a plain sum", { equation: "kdv", initial: waves([2, -22], [0.5, -7]) }, kdv],
    [
      "KdV across the periodic boundary",
      { equation: "kdv", initial: waves([2, 10], [0.5, 25]) },
      kdv,
    ],
    ["KdV twice around the domain", { equation: "kdv", end: 30 }, kdv.map((shift) => 2 * shift)],
    ["mKdV", { equation: "mkdv" }, mkdv],
    [
      "mKdV with a trough",
      { equation: "mkdv", initial: { ...waves([2, -22], [-1, -7]), exact: true } },
      mkdv,
    ],
  ])("%s", (_, fields, expected) => {
    const result = run(fields);
    expect(shiftsOf(result)).toEqual(expected.map(within(1e-3)));
    expect(result.collision!.waves.map((wave) => wave.theoreticalShift)).toEqual(
      expected.map(within(1e-5)),
    );
  });
});

test("a head-on meeting of a wave and its mirror image is symmetric", () => {
  const { collision } = run({
    equation: "ew",
    end: 50,
    domain: [-70, 70],
    initial: waves([6, -35], [-3, 20]),
  });
  const mirrored = run({
    equation: "ew",
    end: 50,
    domain: [-70, 70],
    initial: waves([-6, 35], [3, -20]),
  });
  expect(collision!.waves.map(({ before }) => before.speed)).toEqual([2, -1].map(within(1e-4)));
  expect(shiftsOf(mirrored)).toEqual(shiftsOf({ collision }).map((shift) => within(1e-4)(-shift)));
  expect(collision!.verdict).toBe("inelastic");
});

test("EW waves of heights 10.2 and 5.1 leave with the heights of paper 013", () => {
  const { collision } = run({
    equation: "ew",
    domain: [0, 360],
    initial: waves([10.2, 40], [5.1, 100]),
    end: 80,
    tolerance: 1e-8,
  });
  expect(collision!.waves.map(({ after }) => after.height)).toEqual(
    [10.200304, 5.098783].map(within(2e-6)),
  );
});

test("nothing is reported until waves have met and parted", () => {
  expect(run({ equation: "kdv", end: 5 }).collision).toBeUndefined();
  expect(run({ equation: "kdv", initial: waves([2, 0]) }).collision).toBeUndefined();
});

describe("predicted solitons", () => {
  const predicted = (initial: string, parameters = {}) =>
    run({ equation: "kdv", parameters, initial, end: 1e-3 }).predictedSolitons;

  test.each([1, 2, 3, 4])("n(n+1)·sech²x gives 2j² for n = %i", (n) => {
    const heights = Array.from({ length: n }, (_, j) => 2 * (n - j) ** 2);
    expect(predicted(`${n * (n + 1)}*sech(x)^2`)).toEqual(heights.map(within(1e-5)));
  });

  test("scale with the parameters and their signs", () => {
    expect(predicted("-72*sech(x)^2", { eps: -1, mu: 2 })).toEqual([-96, -24].map(within(1e-4)));
  });

  test("are none for a hollow, and not offered for a start that is not localized", () => {
    expect(predicted("-2*sech(x)^2")).toEqual([]);
    expect(predicted("cos(pi*x/30)")).toBeUndefined();
  });
});

test.each([
  ["an antikink", -1],
  ["another kink", 1],
])("a sine-Gordon kink passes %s, and each comes out ahead by 0.817321", (_, sign) => {
  const { collision } = run(around("sine-gordon", 25, 34, kinks([sign, -0.6, 10], [1, 0.6, -10])));
  expect(collision).toMatchObject({ outcome: "passed", bounces: 1, verdict: "elastic" });
  expect(outcomeInWords(collision!)).toMatch(sign > 0 ? /repel each other/ : /pass each other/);
  // They are listed from left to right, however they were given.
  expect(collision!.waves).toMatchObject(
    [1, -1].map((side) => {
      const height = within(1e-9)(2 * Math.PI * (side > 0 ? 1 : sign));
      const motion = { height, speed: within(1e-5)(0.6 * side) };
      const shift = within(1e-5)(0.817321 * side);
      return { before: motion, after: motion, shift, theoreticalShift: shift };
    }),
  );
  const t = within(0.1)((10 - 0.817321 / 2) / 0.6);
  expect(collision!.meetings).toEqual([{ t, x: within(1e-3)(0), waves: [0, 1] }]);
});

test("the faster of two envelopes gains 1.386294, and the slower loses as much with its own height", () => {
  const { collision } = run(around("nls", 40, 50, envelopes([0.6, -0.4, 10], [1, 0.4, -10])));
  expect(collision!.waves).toMatchObject(
    [1.386294, -1.386294 / 0.6]
      .map(within(1e-3))
      .map((shift) => ({ shift, theoreticalShift: shift })),
  );
  expect(collision).not.toHaveProperty("bounces");
});

test("a wave of height 0.2 climbs a wall to 0.41822, and comes back late", () => {
  const wall = { boundary: "walls", domain: [-45, 0], end: 42, initial: humps([0.2, 1, -22]) };
  const { collision } = run({ equation: "bbm-bbm", ...(wall as object) });
  expect(collision).toMatchObject({
    outcome: "bounced",
    greatestHeight: within(1e-5)(0.41822),
    meetings: [{ x: 0, waves: [0, 0], wall: "right" }],
  });
  const [{ before, after, shift }] = collision!.waves;
  expect(after!.speed).toEqual(within(1e-4)(-before.speed));
  expect(shift).toBeGreaterThan(0);
  expect(collisionText(collision!, {})).toMatch(/meets the right wall .* greatest height 0\.41822/);
});

test("φ⁴ kinks at 0.2 bounce twice, and nothing is claimed between the bounces", () => {
  const pair = kinks([1, 0.2, -7], [-1, -0.2, 7]);
  const { collision } = run(around("phi4", 40, 90, pair));
  expect(collision).toMatchObject({ outcome: "bounced", bounces: 2, verdict: "inelastic" });
  expect(collision!.waves.map(({ after }) => Math.sign(after!.speed))).toEqual([-1, 1]);
  expect(run(around("phi4", 40, 40, pair)).noCollision).toEqual({
    reason: "unfinished",
    message: expect.stringContaining("too soon to tell"),
  });
});

test("a captured pair is a collision, with no waves after it", () => {
  const { collision } = run(around("phi4", 40, 90, kinks([1, 0.18, -7], [-1, -0.18, 7])));
  expect(collision).toMatchObject({ outcome: "captured", verdict: "inelastic" });
  expect(collision!.bounces).toBe(collision!.meetings.length);
  expect(collision!.waves.map(Object.keys)).toEqual(Array(2).fill(["before", "uncertainty"]));
  expect(collisionText(collision!, {})).toContain("The kinks are captured");
});
