import { describe, expect, test } from "vitest";
import { proseHtml } from "../../src/app/ui/prose-html";
import { readLessons } from "../../src/core/experiments/built-in-lessons";
import { variableFor } from "../../src/core/studies/sweep/axes";
import { facts, observe } from "../support/lesson-facts";
import { keys } from "../support/lesson-keys";
import { lessonNamed, lessons } from "../support/lessons";
import { expectKey, expectNumerals } from "../support/numerals";
import { publicFile } from "../support/records";
import { run } from "../support/runs";
import { shelfAndEnvelopeFacts } from "../support/shelf-and-envelope-facts";

const stepOf = (id: string, index: number) => lessonNamed(id).steps[index];

// The lessons whose runs are long have their facts and their tests in test/long.
describe.each(lessons.filter(({ id }) => !(id! in shelfAndEnvelopeFacts)))(
  "the lesson $title",
  ({ id, steps }) => {
    test.each(steps.map((step, index) => ({ ...step, index })))(
      "states true numbers and has a true key in $title",
      ({ predict, watch, explain, question, scenario, view, study, index }) => {
        const step = observe(scenario, view.time);
        const values = facts[id!][index]({ ...step, view, study });
        expectNumerals({ predict, watch, explain }, values);
        expectKey({ question }, keys[id!][index]({ ...step, view }));
        // Only the lessons on numerical faults may show a doubtful run.
        expect(step.codes.length > 0).toBe(
          (id === "numerics" && index < 2) || (id === "schemes" && index < 4),
        );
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

describe("the built-in lessons and worksheets", async () => {
  const all = await readLessons(async (path) => publicFile(path));
  const steps = all.flatMap((lesson) => lesson.steps);

  test.each(all)(
    "$id asks at every step, typesets, and has the sliders that it names",
    (lesson) => {
      for (const { predict, watch, explain, question, scenario, view } of lesson.steps) {
        expect(question).toBeDefined();
        for (const text of [predict, watch, explain, ...(question!.choices ?? [])])
          expect(proseHtml(text, false)).not.toMatch(/\$|\*\*|katex-error|<code/);
        for (const vary of view.controls ?? []) variableFor(scenario, { vary });
      }
    },
  );

  test("favour no place for the right choice", () => {
    const places = steps.flatMap(({ question }) => (question!.choices ? [question!.answer] : []));
    for (const place of [0, 1, 2])
      expect(places.filter((one) => one === place).length).toBeGreaterThan(places.length / 4);
  });
});
