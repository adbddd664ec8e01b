import { expect, test } from "vitest";
import { checkLesson } from "../../../../../src/core/scenario/saved/lesson";
import { worksheetOf } from "../../../../../src/core/scenario/saved/worksheet";
import { linkTo, openLink } from "../../../../../src/library/links";
import { homework, homeworkFile } from "../../../../support/homework";

const SECRETS = /Secret|"answer"|within|2\.197|0\.106|7\.06/;

test("a worksheet keeps the kind of each question and what is hidden, and no answer", () => {
  const text = JSON.stringify(worksheetOf(homework));
  expect(text).not.toMatch(SECRETS);
  const { steps, isWorksheet } = checkLesson(JSON.parse(text));
  expect(steps.map(({ question }) => question)).toEqual([
    { choices: homework.steps[0].question!.choices },
    undefined,
    { expects: "number" },
    {},
  ]);
  expect([isWorksheet, steps[2].view.hide]).toEqual([true, ["collision"]]);
});

test("the link to a file that is to be a worksheet has none of the file's answers", () => {
  const file = { ...homeworkFile, lesson: { ...homeworkFile.lesson, isWorksheet: true } };
  expect(JSON.stringify(openLink(linkTo(JSON.stringify(file))))).not.toMatch(SECRETS);
  expect(JSON.stringify(openLink(linkTo(JSON.stringify(homeworkFile))))).toMatch(SECRETS);
});
