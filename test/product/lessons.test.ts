import { describe, expect, test } from "vitest";
import { facts, observe } from "../support/lesson-facts";
import { lessons } from "../support/lessons";
import { expectNumerals } from "../support/numerals";
import { run } from "../support/runs";
import { shelfAndEnvelopeFacts } from "../support/shelf-and-envelope-facts";

const stepOf = (id: string, index: number) => lessons.find((one) => one.id === id)!.steps[index];

// The lessons whose runs are long have their facts and their tests in test/long.
describe.each(lessons.filter(({ id }) => !(id! in shelfAndEnvelopeFacts)))(
  "the lesson $title",
  ({ id, steps }) => {
    test.each(steps.map((step, index) => ({ ...step, index })))(
      "states true numbers in $title",
      ({ predict, watch, explain, scenario, view, study, index }) => {
        const step = observe(scenario, view.time);
        const values = facts[id!][index]({ ...step, view, study });
        expectNumerals({ predict, watch, explain }, values);
        // Only the lesson on numerical faults may show a doubtful run.
        expect(step.codes.length > 0).toBe(id === "numerics" && index < 2);
      },
    );
  },
);

test.each([
  [1, [2]],
  [2, [2, 1, 2]],
  [3, [2, 1, 2, 1, 2]],
])("step %i on Lax's types has the crest counts %j", (index, expected) => {
  const { scenario, view } = stepOf("collision", index);
  const times = Array.from({ length: 301 }, (_, i) => view.time! + (i - 150) / 50);
  const counts = run({ ...scenario, intervals: 2048 }, times).frames.map(
    ({ u }) => u.filter((value, i) => value > 0.1 && value > u[i - 1] && value > u[i + 1]).length,
  );
  expect(counts.filter((count, i) => count !== counts[i - 1])).toEqual(expected);
});

test("the lesson on elasticity has the verdicts that it teaches", () => {
  const verdicts = [0, 1, 2, 3].map((i) => run(stepOf("elastic", i).scenario).collision!.verdict);
  expect(verdicts).toEqual(["elastic", "inelastic", "inelastic", "inelastic"]);
});
