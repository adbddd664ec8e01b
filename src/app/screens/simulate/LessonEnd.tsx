import { ChevronLeft, X } from "lucide-react";
import type { ReactElement } from "react";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { isRight } from "../../../core/scenario/saved/question";
import { isEmbedded } from "../../browser/route";
import { clearAnswers, useAnswers } from "../../state/lessons/answer-store";
import { advanceLesson, leaveLesson, openStep, useLesson } from "../../state/lessons/lesson-store";
import { usePresenter } from "../../state/view/present-store";
import { IconButton } from "../../ui/IconButton";
import { HandIn } from "./HandIn";

/** What follows the last step, for a student alone: the score, and the ways on. */
export function LessonEnd(): ReactElement | undefined {
  const lesson = useLesson((state) => state.finished);
  const isPresenting = usePresenter((state) => state.isPresenting);
  if (!lesson) return undefined;
  return isPresenting && !lesson.isWorksheet ? undefined : <Score lesson={lesson} />;
}

function Score({ lesson }: { readonly lesson: Lesson }): ReactElement {
  const answers = useAnswers(lesson);
  const questions = lesson.steps.flatMap(({ question }) => question ?? []);
  const marked = questions.filter(({ answer }) => answer !== undefined);
  const right = answers.filter(({ step, answer }) =>
    isRight(lesson.steps[step].question ?? {}, answer),
  );
  const again = (): void => {
    clearAnswers(lesson);
    void openStep({ lesson, step: 0 });
  };
  return (
    <section className="lesson-end" aria-label="The end">
      <p role="status">
        <strong>That was the last step.</strong>{" "}
        {lesson.isWorksheet
          ? `You have answered ${answers.length} of ${questions.length}.`
          : answers.length > 0 &&
            marked.length > 0 &&
            `You have ${right.length} of ${marked.length} right.`}
      </p>
      {lesson.isWorksheet ? (
        <HandIn lesson={lesson} />
      ) : (
        <button className="link" onClick={again}>
          Start afresh
        </button>
      )}
      {!lesson.isWorksheet && !isEmbedded && <a href="#lessons">More to learn</a>}
      <IconButton icon={ChevronLeft} label="Back" onClick={() => advanceLesson(-1)} />
      <IconButton icon={X} label="Close" onClick={leaveLesson} />
    </section>
  );
}
