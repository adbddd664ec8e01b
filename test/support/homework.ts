import { checkLesson } from "../../src/core/scenario/saved/lesson";

const scenario = { version: 1, equation: "kdv" };

/** A lesson with a choice, a step that asks nothing, a number, and a question in words. */
export const homeworkFile = {
  version: 1,
  lesson: {
    title: "Week 3: Russell’s wave",
    steps: [
      {
        title: "Survival",
        predict: "Does the short wave survive?",
        question: { choices: ["No", "Yes, with $a$ unchanged", "2"], answer: 1 },
        explain: "Secret of the first step.",
        scenario,
        view: { time: 7.0625 },
      },
      { title: "Look", watch: "Only look.", scenario },
      {
        title: "Shift",
        predict: "How far is it shifted?",
        question: { answer: -2.19722, within: 0.10625 },
        explain: "Secret of the third step.",
        scenario,
        view: { hide: ["collision"] },
      },
      { title: "Why", predict: "Why?", question: {}, scenario },
    ],
  },
};

export const homework = checkLesson(homeworkFile.lesson);

/** A hand-in in its least form, with the answers by step. */
export function handInText(name: string, answers: Record<number, unknown>, more: object = {}) {
  const listed = Object.entries(answers).map(([step, answer]) => ({ step: Number(step), answer }));
  const handIn = { name, lesson: homework.title, answers: listed, ...more };
  return JSON.stringify({ version: 1, handIn });
}
