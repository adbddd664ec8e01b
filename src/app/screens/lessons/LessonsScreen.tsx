import { useEffect, useState, type ReactElement } from "react";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { HelpLink } from "../../ui/HelpLink";
import { CardPicture } from "../../cards/CardPicture";
import { attempt } from "../../state/view/message-store";
import { builtInLessons } from "../../state/lessons/lesson-store";
import { LessonEditor } from "./LessonEditor";
import "../../ui/reading-screen.css";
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
        throughout, and every step has a link of its own.{" "}
        <HelpLink topic="teaching" label="How to teach with them" />
      </p>
      <ul className="cards">
        {lessons.map(({ id, title, summary, steps }, number) => (
          <li key={id}>
            <CardPicture
              name={`lessons/${id}`}
              of={title}
              subject={() => ({ run: picturedRun(lessons, number) })}
            />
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

/** The run of a lesson's first step, or of its last if an earlier lesson opens with the same run. */
function picturedRun(lessons: readonly Lesson[], number: number): FullScenario {
  const openings = lessons.map(({ steps }) => JSON.stringify(steps[0].scenario));
  const { steps } = lessons[number];
  return steps[openings.indexOf(openings[number]) < number ? steps.length - 1 : 0].scenario;
}
