import { ChevronLeft, ChevronRight, X } from "lucide-react";
import type { ReactElement } from "react";
import { IconButton } from "../../ui/IconButton";
import {
  leaveLesson,
  phasesOf,
  advanceLesson,
  useLesson,
  type Phase,
} from "../../state/lessons/lesson-store";
import "./lesson-card.css";

const TITLES: Record<Phase, string> = { predict: "Predict", watch: "Watch", explain: "Explain" };

/** The open step of a lesson, above the plot. */
export function LessonCard(): ReactElement | undefined {
  const { lesson, place, phase } = useLesson();
  if (!lesson || !place) return undefined;
  const step = lesson.steps[place.step];
  const own = phasesOf(lesson, place.step);
  const next = own[own.indexOf(phase) + 1];
  const isLastStep = place.step === lesson.steps.length - 1;
  return (
    <section className="lesson-card" aria-label="Lesson">
      <h2>
        {step.title}{" "}
        <span className="hint">
          {lesson.title} · step {place.step + 1} of {lesson.steps.length}
        </span>
      </h2>
      <p aria-live="polite">
        <strong>{TITLES[phase]}.</strong> {step[phase].replaceAll(" = ", "\u00a0=\u00a0")}
      </p>
      <div className="button-row">
        <IconButton
          icon={ChevronLeft}
          label="Back"
          disabled={place.step === 0 && phase === own[0]}
          onClick={() => advanceLesson(-1)}
        />
        <button
          className="primary"
          onClick={() => (next || !isLastStep ? advanceLesson(1) : leaveLesson())}
        >
          {next ? TITLES[next] : isLastStep ? "Finish" : "Next step"}
          <ChevronRight />
        </button>
        <IconButton icon={X} label="Leave the lesson" onClick={leaveLesson} />
      </div>
    </section>
  );
}
