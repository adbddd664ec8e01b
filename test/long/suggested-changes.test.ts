import { expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { suggestChange } from "../../src/core/scenario/suggest-change";
import { spellOut } from "../../src/core/scenario/spell-out";
import { slicer } from "../../src/worker/slicer";
import { lostCollisions, waves } from "../support/collisions";
import { run, type Fields } from "../support/runs";
import { around, envelopes, humps, kinks } from "../support/general-collisions";

/** What the page's button offers, from a run as the page makes it. */
function mendOf(fields: Fields) {
  const scenario = spellOut({ version: 1, ...fields });
  const next = slicer({ scenario, screenPoints: 0 });
  let slice = next();
  const { crests } = slice.batch.frames[0];
  while (slice.hasMore) slice = next();
  const { status } = slice.batch;
  return { ...status, mend: suggestChange(scenario, { ...status, crests })! };
}

test.each(lostCollisions)(
  "the reason %s, “%s”, is removed by its button",
  (_, __, label, fields) => {
    const { mend } = mendOf(fields);
    expect(mend.label).toMatch(label);
    expect(run(mend.scenario)).toMatchObject({
      collision: { verdict: expect.any(String) },
      codes: [],
    });
  },
);

test.each([
  ["inaccurate", { tolerance: 1e-3 }],
  ["overlap", { initial: waves([2, -16], [0.5, -7]) }],
  ["inaccurate", { initial: "2*sech(x + 25.5)^2 + 0.5*sech((x + 7)/2)^2", end: 11 }],
  ["unfinished", { end: 7 }],
  ["not-waves", { initial: { ...waves([2, -22], [0.5, -7]), formula: "-0.05*exp(-(x - 15)^2)" } }],
  ["warning", { method: "quintic-collocation", intervals: 150, step: 0.01 }],
])("a collision with no verdict for the reason %s gets one by its button", (reason, fields) => {
  const { collision, mend } = mendOf({ equation: "kdv", ...fields });
  expect(collision!.noVerdict!.reason).toBe(reason);
  expect(run(mend.scenario).collision!.verdict).toBe("elastic");
});

const withoutCollision = catalogue.filter(
  ({ scene: { initial } }) => typeof initial === "string" || initial.waves.length < 2,
);

test.each<Fields>([
  ...withoutCollision.map(({ name }) => ({ equation: name })),
  { equation: "kawahara", parameters: { mu: -1 }, initial: waves([3, 0]) },
  { equation: "mkdv", initial: waves([-1, 0]) },
  { equation: "ew", initial: 0 },
  { equation: "rosenau-kdv-rlw", parameters: { mu: 0.5, eta: 0.5 } },
  { equation: "u_t + u_xxx = 0", domain: [-9, 9], initial: "exp(-x^2)" },
  {
    equation: "u_t + u*u_x + u_xxx + u/9 = 0",
    domain: [-40, 40],
    initial: waves([2, -20], [1, 0]),
  },
])("%j has no collision, and its button gives one", (fields) => {
  const { mend } = mendOf({ ...fields, end: 0.1 });
  expect(run(mend.scenario).collision?.meetings, mend.label).toHaveLength(1);
});

test("a crest that a formula gives is given more time, and stays a formula", () => {
  const initial = "2*sech(x + 22)^2 + 0.5*sech((x + 7)/2)^2";
  const { mend } = mendOf({ equation: "kdv", end: 2, initial });
  expect(mend.scenario.initial).toEqual({ formula: initial });
  expect(run(mend.scenario).collision!.verdict).toBe("elastic");
});

const atWall = (end: number, start: object): Fields => ({
  ...around("bbm-bbm", 30, end, start),
  boundary: "walls",
});
const twoHumps = "0.2*exp(-(x - 20)^2/10) + 0.2*exp(-(x + 20)^2/10)";
const dampedKinks = "u_tt + a*u_t - u_xx + sin(u) = 0";

test.each<[string | undefined, RegExp, Fields]>([
  ["later", /^Run until/, { equation: "nls", end: 2 }],
  ["later", /^Run until/, atWall(10, humps([0.3, 1, 0]))],
  ["unfinished", /^Run until/, atWall(27, humps([0.3, 1, 0]))],
  ["later", /^Run until/, around("phi4", 90, 40, kinks([1, 0.2, -10], [-1, -0.2, 10]))],
  ["unfinished", /^Run until/, around("phi4", 90, 100, kinks([1, 0.26, -6], [-1, -0.26, 6]))],
  ["overlap", /^Give/, around("sine-gordon", 30, 9, kinks([1, 0.5, -1], [-1, -0.5, 1]))],
  ["overlap", /^Collide/, around("nls", 30, 60, envelopes([1, 0, -3.5], [1, 0, 3.5]))],
  ["never", /^Collide a kink/, around("sine-gordon", 40, 9, kinks([1, 0, -20], [-1, 0, 20]))],
  ["not-waves", /^Collide two waves/, around("bbm-bbm", 60, 9, twoHumps)],
  ["not-waves", /^Collide two waves/, around("nls", 10, 1, "1 + 0.05*cos(pi*x/5)")],
  [
    "later",
    /without damping/,
    { ...around(dampedKinks, 30, 5, kinks([1, 0.5, -9], [-1, -0.5, 9])), parameters: { a: 0.1 } },
  ],
  [undefined, /^Add a wave to meet/, around("srlw", 40, 1, humps([1, 1, 0]))],
  [undefined, /^Collide a kink/, around("phi4", 40, 1, kinks([1, 0.1, 0]))],
])(
  "in a general equation the reason %s has the button %s, which removes it",
  (reason, label, fields) => {
    const { noCollision, mend } = mendOf(fields);
    expect([noCollision?.reason, mend.label]).toEqual([reason, expect.stringMatching(label)]);
    expect(run(mend.scenario)).toMatchObject({ collision: {}, codes: [] });
  },
);
