import { describe, expect, test } from "vitest";
import { lowestLevels } from "../../../../../../src/core/measure/bound-states";
import { scatteringOf } from "../../../../../../src/core/measure/scattering";
import { valueAt, inOnePiece } from "../../../../../../src/core/numerics/piecewise-curve";
import { spellOut } from "../../../../../../src/core/scenario/spell-out";
import { prepare } from "../../../../../../src/core/scenario/prepare";
import type { Frame } from "../../../../../../src/worker/messages";
import { slicer } from "../../../../../../src/worker/slicer";
import { distance, type Fields } from "../../../../../support/runs";

/** The levels in every tenth of the frames that the page draws. */
function levelsThrough(fields: Fields) {
  const scenario = spellOut({ version: 1, ...fields });
  const next = slicer({ scenario, screenPoints: 1366 });
  const frames: Frame[] = [];
  for (let goesOn = true; goesOn;) {
    const { batch, hasMore } = next();
    frames.push(...batch.frames);
    goesOn = hasMore;
  }
  const surfaces = frames
    .filter((_, n) => n % 10 === 0)
    .map((frame) => (place: number) => valueAt(frame.detail?.u ?? inOnePiece(frame.u), place));
  const { form, domain } = prepare(scenario).problem;
  const { wellOf, count, isKdv } = scatteringOf(form, domain, surfaces[0]);
  const levels = surfaces.map((surface) => lowestLevels(wellOf(surface), count));
  const drift = Math.max(...levels.map((now) => distance(now, levels[0])));
  return { first: levels[0], drift, isKdv };
}

describe("the levels that the page finds", () => {
  test("stand still to 1e-5 through the KdV collision, at half the heights", () => {
    const { first, drift, isKdv } = levelsThrough({ equation: "kdv" });
    expect(isKdv).toBe(true);
    expect(first).toEqual([-1, -0.25].map((level) => expect.closeTo(level, 4)));
    expect(drift).toBeLessThan(1e-5);
  });

  test("stand still while a hump breaks up and its solitons cross the ends", () => {
    const start = { domain: [-10, 10], end: 3, initial: "3*exp(-(x - 4)^2/2)" };
    const { first, drift } = levelsThrough({ equation: "kdv", ...start } as Fields);
    expect(first).toHaveLength(2);
    expect(drift).toBeLessThan(1e-5);
  });

  test("drift through the RLW collision", () => {
    const { drift, isKdv, first } = levelsThrough({ equation: "rlw" });
    expect(isKdv).toBe(false);
    expect(drift).toBeGreaterThan(1e-3 * Math.abs(first[0]));
  });
});
