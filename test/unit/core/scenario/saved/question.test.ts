import { expect, test } from "vitest";
import { checkLesson, lessonFile, phasesOf } from "../../../../../src/core/scenario/saved/lesson";
import { isRight, numberIn } from "../../../../../src/core/scenario/saved/question";

test.each([
  ["1.5", 1.5],
  [" 1,5 ", 1.5],
  [",5", 0.5],
  ["−0,25", -0.25],
  ["– 3", -3],
  ["+2.", 2],
  ["1,5E−3", 0.0015],
  ["2.5 × 10⁻³", 0.0025],
  ["2x10^(-3) m", 0.002],
  ["3*10**2", 300],
  ["10^-4", 0.0001],
  ["1/4", 0.25],
  ["0.31 m/s", 0.31],
  ["31cm s⁻¹", 31],
  ["c = 0.4.", 0.4],
  ["≈ 12%", 12],
  ["１．５", 1.5],
])("%j is read as %d", (text, value) => {
  expect(numberIn(text)).toBe(value);
});

test.each([
  "",
  "fast",
  "2 or 3",
  "1.2.3",
  "1,234.5",
  "1 000",
  "2pi",
  "2π",
  "2^3",
  "1/0",
  "1e",
  "1-2",
])("%j is not one number", (text) => expect(numberIn(text)).toBeUndefined());

test("an answer is right within its tolerance, ends included, and unmarked without a key", () => {
  const speed = { answer: 1, within: 0.1 };
  const answers = [1.1, "0,9", 1.1001, "fast", ""];
  expect(answers.map((given) => isRight(speed, given))).toEqual([true, true, false, false, false]);
  const choice = { choices: ["a", "b"], answer: 0 };
  expect([0, 1, ""].map((given) => isRight(choice, given))).toEqual([true, false, false]);
  for (const open of [{}, { choices: ["a", "b"] }, { expects: "number" as const }])
    expect(isRight(open, 0)).toBeUndefined();
});

const scenario = { version: 1, equation: "kdv" };

test.each([
  ["How fast?", /must be an object/],
  [{ options: ["a", "b"], answer: 1 }, /no field "options"/],
  [{ choices: ["a"] }, /at least two/],
  [{ choices: ["a", 2] }, /Choice 2/],
  [{ choices: ["a", "b"], answer: 2 }, /from 0 to 1/],
  [{ choices: ["a", "b"], answer: "a" }, /from 0 to 1/],
  [{ choices: ["a", "b"], answer: 0, within: 1 }, /does not go with/],
  [{ answer: "1.5" }, /without quotes/],
  [{ answer: 1, within: -1 }, /0 or more/],
  [{ within: 1 }, /needs the "answer"/],
])("the question %j is refused with its step and the cause", (question, cause) => {
  const read = (): unknown => checkLesson({ steps: [{ scenario }, { scenario, question }] });
  expect(read).toThrow(/question of step 2/);
  expect(read).toThrow(cause);
});

test("a worksheet stays one in its file", () => {
  const worksheet = checkLesson({ isWorksheet: true, steps: [{ scenario, question: {} }] });
  expect(lessonFile(worksheet)).toMatchObject({ lesson: { isWorksheet: true } });
});

test("a question with a key is explained even without words, but never in a worksheet", () => {
  const steps = [{ scenario, predict: "How fast?", question: { answer: 4 } }];
  expect(phasesOf(checkLesson({ steps }), 0)).toEqual(["predict", "watch", "explain"]);
  expect(phasesOf(checkLesson({ steps, isWorksheet: true }), 0)).toEqual(["predict", "watch"]);
});
