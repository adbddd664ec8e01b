import { memo, type CSSProperties, type ReactElement } from "react";
import type { Marks } from "../../../core/homework/mark";
import { spreadOf } from "../../../core/homework/spread";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { kindOf } from "../../../core/scenario/saved/question";
import { Prose } from "../../ui/Prose";
import { letterOf } from "./MarksTable";

interface Props {
  readonly lesson: Lesson;
  readonly marks: Marks;
}

/** For each question, how many gave each answer. Only the lecturer's own texts are read as Markdown. */
export const Spread = memo(function Spread({ lesson, marks }: Props): ReactElement {
  const { questions, students } = marks;
  return (
    <div className="spreads">
      {questions.map(({ step, title, question }, column) => (
        <section key={step} aria-label={`Answers to step ${step + 1}`}>
          <h4>
            {step + 1}. <Prose inline text={title} />
          </h4>
          <div className="hint">
            <Prose text={lesson.steps[step].predict} />
          </div>
          <ul>
            {spreadOf(marks, column).map(({ label, count, isRight }, i) => (
              <li key={i} className={isRight ? "right" : undefined}>
                <span>
                  {i < (question.choices?.length ?? 0) ? (
                    <>
                      {letterOf(i)}. <Prose inline text={label} />
                    </>
                  ) : (
                    label
                  )}
                  {isRight && (
                    <span role="img" aria-label="right">
                      {" ✓"}
                    </span>
                  )}
                </span>
                <span className="number">{count}</span>
                <span
                  className="bar"
                  style={{ "--share": `${(100 * count) / students.length}%` } as CSSProperties}
                />
              </li>
            ))}
          </ul>
          {kindOf(question) === "words" && (
            <div className="sentences" role="group" aria-label="The answers in full" tabIndex={0}>
              {students.map(
                ({ name, source, answers }) =>
                  answers[column] && (
                    <p key={source}>
                      <bdi className="hint">{name}</bdi> <bdi>{answers[column].answer}</bdi>
                    </p>
                  ),
              )}
            </div>
          )}
        </section>
      ))}
    </div>
  );
});
