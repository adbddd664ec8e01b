import { expect, test } from "vitest";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { measureRun } from "../../../../../src/core/studies/sweep/measure-run";
import { within } from "../../../../support/collisions";

test("a sweep's run has the same figures", () => {
  const { shift2, uncertainty } = measureRun(spellOut({ version: 1, equation: "gew" }), false);
  expect(shift2).toEqual(within(3 * uncertainty.shift2!)(-1.95663));
  expect(uncertainty.shift2).toBeLessThan(1e-3);
});
