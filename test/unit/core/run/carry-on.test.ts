import { expect, test } from "vitest";
import { collisionText } from "../../../../src/cli/collision-text";
import { Simulation } from "../../../../src/core/run/simulate";
import { within } from "../../../support/collisions";
import { fitted } from "../../../support/general-collisions";
import { expectWithinThreeUncertainties, truthOf } from "../../../support/long-collisions";
import { run } from "../../../support/runs";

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
