import { expect, test } from "vitest";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { drivenBy } from "../../../../src/core/scenario/flume";
import type { Points } from "../../../support/wavemaker";

test("a gauge that becomes the wavemaker takes the end that leaves the others in the tank", () => {
  const measured: Points = [
    [0, 0],
    [1, 1],
  ];
  const domains = [[25], [5], []].map((others) => {
    const gauges = [{ at: 20, measured }, ...others];
    const scenario = spellOut({ version: 1, equation: "rlw", domain: [-1, 30], gauges });
    return drivenBy(scenario, 0).scenario.domain;
  });
  expect(domains).toEqual([
    [20, 30],
    [-1, 20],
    // RLW carries long waves to the right.
    [20, 30],
  ]);
});
