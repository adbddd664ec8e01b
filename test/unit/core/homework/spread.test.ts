import { expect, test } from "vitest";
import { mark } from "../../../../src/core/homework/mark";
import { handInsInText } from "../../../../src/core/homework/read-hand-ins";
import { spreadOf } from "../../../../src/core/homework/spread";
import { handInText, homework } from "../../../support/homework";

function spread(step: number, column: number, answers: unknown[]) {
  const texts = answers.map((answer, i) => handInText(`S${i}`, { [step]: answer }));
  const marks = mark(
    homework,
    texts.flatMap((text, i) => handInsInText(String(i), text)),
  );
  return spreadOf(marks, column).map(({ label, count, isRight }) => [label, count, isRight]);
}

test("each choice is counted, chosen or not", () => {
  expect(spread(0, 0, [1, 1, 0, 9, null])).toEqual([
    ["No", 1, false],
    ["Yes, with $a$ unchanged", 2, true],
    ["2", 0, false],
    ["Not a choice", 1, undefined],
    ["No answer", 1, undefined],
  ]);
});

test("wrong numbers fall into groups, so that a wrong sign stands out", () => {
  expect(spread(2, 1, [-2.2, -2.15, 2.1, 2.2, 2.2, 2.3, -1.1, -1.09, 1e6, -5, "?"])).toEqual([
    ["-5", 1, false],
    ["-2.19722 ± 0.10625", 2, true],
    ["-1.1 to -1.09", 2, false],
    ["2.1 to 2.3", 4, false],
    ["1000000", 1, false],
    ["Not a number", 1, undefined],
  ]);
});
