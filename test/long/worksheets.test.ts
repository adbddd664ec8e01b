import { describe, expect, test } from "vitest";
import { isRight } from "../../src/core/scenario/saved/question";
import { observe } from "../support/lesson-facts";
import { worksheets } from "../support/lessons";
import { expectKey, expectNumerals } from "../support/numerals";
import { worksheetFacts } from "../support/worksheet-facts";

describe.each(worksheets)("the worksheet $title", ({ id, steps }) => {
  test.each(steps.map((step, index) => ({ ...step, index })))(
    "has true numbers and a key that a student can reach in $title",
    ({ index, ...step }) => {
      const seen = observe(step.scenario, step.view.time);
      const { numbers, key, found } = worksheetFacts[id!][index]({ ...seen, ...step });
      expectNumerals(step, numbers);
      expectKey(step, key);
      if (typeof key === "number") expect(isRight(step.question!, found!), `${found}`).toBe(true);
      if (id === "measuring") expect(seen.codes).toEqual([]);
    },
  );
});
