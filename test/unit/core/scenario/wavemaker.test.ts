import { expect, test } from "vitest";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { drivenBy } from "../../../../src/core/scenario/wavemaker";
import type { Points } from "../../../support/wavemaker";

test("a gauge that becomes the wavemaker takes the end that leaves the others in the tank", () => {
  const measured: Points = [
    [0, 0],
    [1, 1],
  ];
  const domains = [[20, 25], [20, 5], [20]].map((gauges) => {
    const scenario = spellOut({ version: 1, equation: "rlw", domain: [0, 30], gauges });
    return drivenBy(scenario, { at: 20, measured }).domain;
  });
  expect(domains).toEqual([
    [20, 30],
    [0, 20],
    [0, 20],
  ]);
});
