import { expect, test } from "vitest";
import data from "../../public/lessons.json";
import { checkLesson } from "../../src/core/scenario/saved/lesson";
import { observe } from "../support/lesson-facts";
import { keys } from "../support/lesson-keys";
import { expectKey, expectNumerals } from "../support/numerals";
import { shelfAndEnvelopeFacts } from "../support/shelf-and-envelope-facts";

const steps = Object.entries(shelfAndEnvelopeFacts).flatMap(([id, facts]) =>
  checkLesson(data.find((lesson) => lesson.id === id)).steps.map((step, i) => ({
    ...step,
    fact: facts[i],
    key: keys[id][i],
  })),
);

test.each(steps)(
  "the step $title states true numbers, has a true key, and has no warning",
  ({ fact, key, ...step }) => {
    const seen = observe(step.scenario);
    expectNumerals(step, fact({ ...seen, view: step.view }));
    expectKey(step, key({ ...seen, view: step.view }));
    expect(seen.codes).toEqual([]);
  },
);
