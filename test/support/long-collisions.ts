import { expect } from "vitest";
import type { Collision } from "../../src";
import records from "../fixtures/long-collisions.json";

/** What two waves tend to, by the model-written solver in test/fixtures/long-collisions.py. */
export const longScenes = records.filter(({ isScene }) => isScene);
export const longSeeded = records.filter(({ isScene }) => !isScene);

export const truthOf = (equation: string) =>
  longScenes.find((scene) => scene.equation === equation)!.waves;

export interface Truth {
  height: number;
  speed: number;
  shift: number;
  /** How far the true values themselves may be off. */
  spread?: Omit<Truth, "spread">;
}

export function expectWithinThreeUncertainties(
  collision: Collision | undefined,
  truths: Truth[],
  what = "",
) {
  expect(collision?.waves, what).toHaveLength(truths.length);
  collision!.waves.forEach(({ after, shift, uncertainty }, i) => {
    const found = { ...after!, shift: shift! };
    for (const key of ["height", "speed", "shift"] as const)
      expect
        .soft(Math.abs(found[key] - truths[i][key]), `${what}: the ${key} of wave ${i + 1}`)
        .toBeLessThanOrEqual(3 * uncertainty![key] + (truths[i].spread?.[key] ?? 0) + 1e-12);
  });
}

/** Shifts are within 0.2% and heights within 1e-4, and the uncertainties cover what is left. */
export function expectSettled(collision: Collision | undefined, truths: Truth[], what = "") {
  expectWithinThreeUncertainties(collision, truths, what);
  collision!.waves.forEach(({ after, shift }, i) => {
    expect.soft(Math.abs(after!.height - truths[i].height), what).toBeLessThan(1e-4);
    const { shift: truth, spread } = truths[i];
    expect
      .soft(Math.abs(shift! - truth), what)
      .toBeLessThan(2e-3 * Math.abs(truth) + (spread?.shift ?? 0));
  });
}
