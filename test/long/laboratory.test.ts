import { describe, expect, test } from "vitest";
import { boreScenario, boreSweep } from "../../src/core/experiments/bores";
import { troughScenario } from "../../src/core/experiments/hammack-segur";
import { laboratoryLessons } from "../../src/core/experiments/laboratory-lessons";
import { checkSettings } from "../../src/core/studies/settings";
import { performStudy } from "../../src/core/studies/study";
import { laboratoryFacts, laboratoryKeys } from "../support/laboratory-facts";
import { expectKey, expectNumerals } from "../support/numerals";
import { publicFile } from "../support/records";
import { distance, run } from "../support/runs";

const lessons = await laboratoryLessons(async (path) => publicFile(path));
const trough = (options = {}) =>
  troughScenario(publicFile("experiments/hammack-segur.csv"), options);

describe.each(lessons)("the lesson $title", ({ id, steps }) => {
  test.each(steps.map((step, index) => ({ ...step, index })))(
    "states true numbers and has a true key in $title",
    (step) => {
      expectNumerals(step, laboratoryFacts[id!][step.index](step));
      expectKey(step, laboratoryKeys[id!][step.index](step));
    },
  );
});

// The expected values are those of an independent solution by finite differences, on two grids that agree to 0.03%.
describe("Hammack and Segur's trough", () => {
  test("has BBM's troughs to 1% and its misfits to 0.02, and a true badge", () => {
    const times = Array.from({ length: 14 }, (_, i) => 2 * i);
    const { gauges, codes, verdict, frames } = run({ ...trough(), intervals: 990 }, times, true);
    [
      [-6.05, 6.31, 0.23],
      [-5.35, 11.72, 0.18],
      [-4.74, 17.01, 0.27],
      [-4.26, 22.25, 0.35],
    ].forEach(([depth, time, expected], i) => {
      const { t, u, misfit } = gauges![i + 1];
      const lowest = Math.min(...u);
      expect(Math.abs((1000 * lowest) / depth - 1)).toBeLessThan(0.01);
      expect(Math.abs(t[u.indexOf(lowest)] - time)).toBeLessThan(0.03);
      expect(Math.abs(misfit! - expected)).toBeLessThan(0.02);
    });
    expect(gauges![0].misfit).toBeLessThan(1e-4);
    expect(codes).toEqual([]);

    const digits = Number(/^good to (\d) digits$/.exec(verdict!)![1]);
    const other = {
      method: { name: "quintic-galerkin", time: "rk4" } as const,
      intervals: 990,
      step: 0.0125,
    };
    const truth = run({ ...trough(), ...other }, times).frames;
    expect(digits).toBeGreaterThanOrEqual(3);
    for (const [i, { u }] of frames.entries())
      expect(distance(u, truth[i].u)).toBeLessThan(10 ** -digits * 6.05e-3);
  });

  test("is missed by the linear equation", () => {
    const misfits = run(trough({ isLinear: true }))
      .gauges!.slice(1)
      .map(({ misfit }) => misfit!);
    expect(distance(misfits, [0.46, 0.82, 1.08, 1.18])).toBeLessThan(0.02);
  });
});

test("the sweep of bores has BBM's crests, all 27 measured points, and their credit", () => {
  const axes = [{ vary: "Fr", from: 1.0592, to: 1.1704, count: 2 }];
  const settings = checkSettings({ ...boreSweep(publicFile("experiments/bores.csv")), axes });
  const { charts, notes, doubts } = performStudy({ scenario: boreScenario(1.1), settings });
  const [computed, favre, treske] = charts[0].series;
  expect(distance(computed.y as number[], [0.138, 0.439])).toBeLessThan(1e-3);
  expect([favre.x.length, treske.x.length, favre.x[5], favre.y[5]]).toEqual([
    11, 16, 1.0592, 0.1222,
  ]);
  expect(charts[0].y.label).toBe("tallest crest (depths)");
  expect(notes.join()).toMatch(/Favre \(1935\) and Treske \(1994\).*Ranocha and Ricchiuto/);
  expect(doubts).toEqual([]);
});
