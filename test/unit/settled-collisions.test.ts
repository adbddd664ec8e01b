import { expect, test } from "vitest";
import { collisionText } from "../../src/cli/collision-text";
import { Simulation } from "../../src/core/run/simulate";
import { spellOut } from "../../src/core/scenario/spell-out";
import { measureRun } from "../../src/core/studies/sweep/measure-run";
import { waves, within } from "../support/collisions";
import { expectWithinThreeUncertainties, truthOf } from "../support/long-collisions";
import { run } from "../support/runs";
import { fitted } from "../support/general-collisions";

const heights = (...all: number[]) => ({ waves: all.map((height) => ({ height })) });

// From Fourier modes and DOP853 at 1e-12, on a line so long that nothing wraps, by a model-written solver.
const GEW = [1.000667, 1.60863, 0.48883, 0.035042, -1.95663];

test.each([
  ["gew", { equation: "gew" }, GEW],
  ["gew, fitted", fitted("gew", heights(1, 0.5)), GEW],
  ["mew", { equation: "mew" }, [1.000345, 1.91279, 0.497218, 0.123613, -2.26228]],
  ["mew, fitted", fitted("mew", heights(2, 0.5)), [2.000082, 0.9262, 0.494622, 0.122325, -1.87911]],
  ["rosenau", { equation: "rosenau" }, [2.000253, 1.97441, 0.597508, 1.449662, -5.32901]],
  ["rlw", { equation: "rlw" }, [6.00001, 2.12166, 1.499886, 1.499962, -3.48854]],
  ["ew", { equation: "ew" }, [4.500134, 2.69376, 2.249463, 0.749821, -3.23373]],
])("in %s the short wave is measured once it has left its radiation", (_, fields, truth) => {
  const [tall, short] = run(fields).collision!.waves;
  const [tallHeight, tallShift, height, speed, shift] = truth;
  expect([tall.after!.height, tall.shift]).toEqual([
    within(2e-5)(tallHeight),
    within(1e-3)(tallShift),
  ]);
  expect([short.after, short.shift]).toEqual([
    { height: within(2e-5)(height), speed: within(1e-5)(speed) },
    within(1e-3)(shift),
  ]);
});

test("a run that was carried on says so, prints only known digits, and counts only its own steps", () => {
  const simulation = new Simulation({ version: 1, equation: "gew" }, {});
  while (!simulation.progress.isMeasuring) simulation.advance();
  const early = simulation.result();
  expect(early.collision!.carriedOnTo).toBeUndefined();
  expectWithinThreeUncertainties(early.collision, truthOf("gew"));

  while (!simulation.isOver) simulation.advance();
  const { collision, stats } = simulation.result();
  expect(stats).toEqual(early.stats);
  expect(collision!.carriedOnTo).toBeGreaterThan(120);
  const text = collisionText(collision!, {});
  expect(text).toMatch(/ -1\.95\d{1,3} ± 0\.0+[1-9] /);
  expect(text).toContain("The same method carried the run on out of sight");
});

test("solitons have settled by the end of their run, which is not carried on", () => {
  const { collision } = run({ equation: "kdv" });
  expect(collision!.note).toBeUndefined();
  expectWithinThreeUncertainties(collision, [
    { height: 2, speed: 4, shift: Math.log(3) },
    { height: 0.5, speed: 1, shift: -2 * Math.log(3) },
  ]);
});

test("a sweep's run has the same figures", () => {
  const { shift2, uncertainty } = measureRun(spellOut({ version: 1, equation: "gew" }), false);
  expect(shift2).toEqual(within(3 * uncertainty.shift2!)(-1.95663));
  expect(uncertainty.shift2).toBeLessThan(1e-3);
});

test.each([
  [
    "later",
    "The wave of height 1.5 at x = 12 would meet another at about t = 20.5, after the end.",
    waves([2, -22], [0.5, -7], [1.5, 12]),
  ],
  [
    "not-waves",
    "The hump of height -0.3 at x = 20 does not move as a solitary wave does.",
    { ...waves([2, -22], [0.5, -7]), formula: "-0.3*exp(-(x - 20)^2/16)" },
  ],
])("a part of the start without a row has the reason %s", (reason, message, initial) => {
  const { collision } = run({ equation: "kdv", initial });
  expect(collision!.waves).toHaveLength(2);
  expect(collision!.unmet).toMatchObject([{ reason, message }]);
});

const packet = "0.02*cos(0.84*x)*exp(-((x + 60)/55)^12)";

test.each([
  {
    equation:
      "eta_t + ((D + eta)*v)_x - D^2*eta_xxt/6 = 0; v_t + g*eta_x + v*v_x - D^2*v_xxt/6 = 0",
    parameters: { g: 9.81, D: 0.8 },
    domain: [-140, 50],
    end: 70,
    initial: { fields: { eta: packet, v: `3.27*${packet}` } },
  },
  { equation: "rlw", domain: [-100, 100], end: 60, initial: "0.05*cos(0.3*x)*exp(-(x/50)^4)" },
  { equation: "mrlw", domain: [-60, 60], end: 40, initial: "0.1*sin(0.3*x)*exp(-(x/30)^4)" },
  { equation: "u_tt - u_xx + u = 0", domain: [-60, 60], end: 30, initial: "cos(x)*exp(-(x/20)^4)" },
])("a wave train in $equation is not a collision", (fields) => {
  const { collision, noCollision } = run(fields as never);
  expect(collision).toBeUndefined();
  expect(noCollision).toMatchObject({
    reason: "not-waves",
    message: expect.stringContaining("train"),
  });
});
