import type { Lesson } from "./lesson";
import { kindOf, type Question } from "./question";
import type { Link } from "./restore";

/** A lesson without its answers, tolerances and explanations. It names what it keeps, so that a new field is left out. */
export function worksheetOf({ title, summary, steps }: Lesson): Lesson {
  return {
    title,
    summary,
    isWorksheet: true,
    steps: steps.map(({ title, predict, watch, question, scenario, view, study }) => ({
      title,
      predict,
      watch,
      explain: "",
      ...(question && { question: withoutKey(question) }),
      scenario,
      // The time of a view is the moment that the explanation shows.
      view: { ...view, time: undefined },
      ...(study !== undefined && { study }),
    })),
  };
}

function withoutKey(question: Question): Question {
  const kind = kindOf(question);
  if (kind === "choice") return { choices: question.choices };
  return kind === "number" ? { expects: "number" } : {};
}

/** What a student is given of a lesson. A file may call itself a worksheet and still hold the answers, for marking. */
export function forStudents(lesson: Lesson): Lesson {
  return lesson.isWorksheet ? worksheetOf(lesson) : lesson;
}

/** A link that names a built-in worksheet, made to hold it. A single file can then do without the built-in answers. */
export function withWorksheet(link: Link, named: Lesson | undefined): Link {
  const { place } = link;
  return place && named?.isWorksheet
    ? { ...link, place: { ...place, lesson: worksheetOf(named) } }
    : link;
}
