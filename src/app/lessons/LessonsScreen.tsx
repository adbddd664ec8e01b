import { useEffect, useState, type ReactElement } from "react";
import type { Lesson } from "../../core/scenario/lesson";
import { attempt } from "../run/message-store";
import { builtInLessons } from "./lesson-store";
import { LessonEditor } from "./LessonEditor";
import "../shell/reading-screen.css";
import "./lessons.css";

export function LessonsScreen(): ReactElement {
  const [lessons, setLessons] = useState<readonly Lesson[]>([]);
  useEffect(
    () =>
      void attempt("The lessons could not be loaded", async () =>
        setLessons(await builtInLessons()),
      ),
    [],
  );
  return (
    <main className="reading-screen">
      <h2>Lessons</h2>
      <p className="lead">
        Each step asks for a prediction, plays a live run, and explains it. The controls stay yours
        throughout, and every step has a link of its own.
      </p>
      <ul className="cards">
        {lessons.map(({ id, title, summary, steps }, number) => (
          <li key={id}>
            <p className="hint">Lesson {number + 1}</p>
            <h3>
              <a href={`#lessons/${id}/1`}>{title}</a>
            </h3>
            <p>{summary}</p>
            <ol className="step-links">
              {steps.map((step, i) => (
                <li key={i}>
                  <a href={`#lessons/${id}/${i + 1}`}>{step.title}</a>
                </li>
              ))}
            </ol>
          </li>
        ))}
      </ul>
      <LessonEditor />
    </main>
  );
}
