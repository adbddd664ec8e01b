import { Check, Circle, Play } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { InputError } from "../../../core/errors";
import { limits } from "../../../core/limits";
import type { Lesson, LessonStep } from "../../../core/scenario/saved/lesson";
import { encodeLink } from "../../../core/scenario/saved/link";
import { kindOf, type Question } from "../../../core/scenario/saved/question";
import { lessonLink } from "../../../core/scenario/saved/restore";
import { isHeavy } from "../../../core/scenario/workload";
import { CardPicture } from "../../cards/CardPicture";
import type { Subject } from "../../cards/picture-store";
import { Prose } from "../../ui/Prose";

/** A step of a lesson as students get it, with all its texts at once. */
export function StepPreview({
  lesson,
  index,
}: {
  readonly lesson: Lesson;
  readonly index: number;
}): ReactElement {
  const step = lesson.steps[index];
  const { title, predict, watch, explain, question, scenario, study } = step;
  const name = useMemo(() => encodeLink({ scenario, view: {}, study }), [scenario, study]);
  return (
    <section className="step-preview" aria-label={`Preview of step ${index + 1}`}>
      <CardPicture key={name} name={name} of="This step" subject={() => subjectOf(step)} />
      <p className="hint">Preview of the {lesson.isWorksheet ? "worksheet" : "lesson"}</p>
      <h4>
        <Prose inline text={title} />
      </h4>
      <Text caption="Predict" text={predict} />
      {question && <Asked question={question} />}
      <Text caption="Watch" text={watch} />
      <Text caption="Explain" text={explain} />
      <button
        className="outlined"
        onClick={() => location.assign(`#${encodeLink(lessonLink(lesson, index))}`)}
      >
        <Play /> Try this step
      </button>
    </section>
  );
}

async function subjectOf({ scenario, study }: LessonStep): Promise<Subject> {
  const heavy = new InputError("It would take too long.");
  if (study === undefined) {
    if (isHeavy(scenario)) throw heavy;
    return { run: scenario };
  }
  const { planStudy, studyIn, studyWork } = await import("../../../core/studies/study");
  const whole = studyIn({ scenario, view: {}, study });
  if (studyWork(whole, planStudy(whole)) > limits.unaskedWork) throw heavy;
  return { study: whole, chart: 0 };
}

function Text({ caption, text }: Record<"caption" | "text", string>): ReactElement | undefined {
  if (text.trim() === "") return undefined;
  return (
    <div>
      <strong>{caption}</strong>
      <Prose text={text} />
    </div>
  );
}

function Asked({ question }: { readonly question: Question }): ReactElement {
  const { choices, answer, within } = question;
  if (!choices) {
    const key = answer === undefined ? "" : `: ${answer}${within ? ` ± ${within}` : ""} is right`;
    return (
      <p className="answer-box">
        {kindOf(question) === "number" ? `A number${key}` : "An answer in words"}
      </p>
    );
  }
  return (
    <ul className="previewed-choices">
      {choices.map((choice, i) => (
        <li key={i} className="answer-box">
          {i === answer ? <Check role="img" aria-label="Right" className="right" /> : <Circle />}
          <Prose inline text={choice} />
        </li>
      ))}
    </ul>
  );
}
