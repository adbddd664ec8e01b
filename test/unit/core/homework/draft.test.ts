import { expect, test } from "vitest";
import { finished, oversightIn } from "../../../../src/core/homework/draft";
import { checkLesson } from "../../../../src/core/scenario/saved/lesson";
import { homework } from "../../../support/homework";

test.each([
  [{ choices: ["", "a", "b"], answer: 2 }, { choices: ["a", "b"], answer: 1 }, "empty choice"],
  [{ choices: ["a", " ", "b"], answer: 1 }, { choices: ["a", "b"] }, "No choice is marked"],
  [{ choices: ["a", ""], answer: 0 }, undefined, "until it has two choices"],
  [{ expects: "number" as const, within: 1 }, { expects: "number", within: 1 }, "no right number"],
  [{ answer: 0 }, { answer: 0 }, "no tolerance"],
])("the unfinished question %j is handed out in a form that opens", (question, left, oversight) => {
  const step = { ...homework.steps[0], question };
  expect(checkLesson(finished({ title: "", steps: [step] })).steps[0].question).toEqual(left);
  expect(oversightIn(step)).toContain(oversight);
});

test("a finished lesson stays as it is", () => {
  expect(finished(homework)).toEqual(homework);
  expect(homework.steps.flatMap((step) => oversightIn(step) ?? [])).toEqual([]);
});
