import type { Lesson, LessonStep } from "../scenario/saved/lesson";
import { kindOf, type Question } from "../scenario/saved/question";

const isBlank = (text: string): boolean => text.trim() === "";

/** A lesson that is being written, without its empty choices, so that its link and its file can always be opened. */
export function finished(draft: Lesson): Lesson {
  const steps = draft.steps.map((step) =>
    step.question?.choices ? { ...step, question: withoutBlanks(step.question) } : step,
  );
  return { ...draft, steps };
}

function withoutBlanks({ choices = [], answer }: Question): Question | undefined {
  const kept = [...choices.keys()].filter((i) => !isBlank(choices[i]));
  if (kept.length < 2) return undefined;
  const right = kept.indexOf(answer ?? -1);
  return { choices: kept.map((i) => choices[i]), ...(right >= 0 && { answer: right }) };
}

/** What its author may have overlooked in a step's question. */
export function oversightIn({ question, predict, watch }: LessonStep): string | undefined {
  if (!question) return undefined;
  const kind = kindOf(question);
  if (kind === "choice") {
    const whole = withoutBlanks(question);
    if (!whole) return "The question is left out until it has two choices.";
    if (whole.answer === undefined) return "No choice is marked as right, so none scores.";
    if (question.choices?.some(isBlank)) return "An empty choice is left out.";
  }
  if (kind === "number" && question.answer === undefined)
    return "There is no right number yet, so no answer scores.";
  if (kind === "number" && !question.within)
    return "With no tolerance, only this very number is right.";
  return isBlank(predict + watch) ? "The question has no text." : undefined;
}
