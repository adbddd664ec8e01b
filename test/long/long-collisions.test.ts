import { expect, test } from "vitest";
import { spellOut } from "../../src/core/scenario/spell-out";
import {
  expectSettled,
  expectWithinThreeUncertainties,
  longScenes,
  longSeeded,
} from "../support/long-collisions";
import { run } from "../support/runs";

test.each(longScenes)(
  "the waves of the opening scene of $equation are measured as they end up",
  ({ equation, waves }) => {
    expectSettled(run({ equation }).collision, waves);
  },
);

const fittedOf = ({ equation, parameters, start }) =>
  spellOut({
    version: 1,
    equation,
    parameters,
    domain: "fit",
    end: "fit",
    initial: { waves: start },
  });

test("seeded collisions, fitted and cut short, agree with long independent runs", () => {
  expect(longSeeded.length).toBeGreaterThanOrEqual(60);
  const shares: number[] = [];
  for (const { waves, ...given } of longSeeded) {
    const what = JSON.stringify(given);
    const scenario = fittedOf(given);
    const { collision } = run(scenario);
    expectSettled(collision, waves, what);
    shares.push(
      ...collision!.waves.map(({ shift, uncertainty }) => uncertainty!.shift / Math.abs(shift!)),
    );

    const met = collision!.meetings.at(-1)!.t;
    // Some waves have not parted half way from their meeting to the fitted end.
    const cutAt = (share: number) =>
      run({ ...scenario, end: met + share * (Number(scenario.end) - met) }).collision;
    expectWithinThreeUncertainties(cutAt(0.5) ?? cutAt(0.75), waves, `${what}, cut short`);
  }
  expect(shares.sort((a, b) => a - b)[shares.length / 2]).toBeLessThan(1e-3);
});
