import { Check, ChevronLeft, ChevronRight, List, RotateCcw, X } from "lucide-react";
import { useEffect, useRef, useState, type ReactElement } from "react";
import { phasesOf, type Lesson, type Phase } from "../../../core/scenario/saved/lesson";
import type { Answer } from "../../../core/scenario/saved/question";
import { followAnswers, giveAnswer, useAnswers, useGiven } from "../../state/lessons/answer-store";
import {
  advanceLesson,
  explainStep,
  leaveLesson,
  openStep,
  restoreStep,
  useIsRunChanged,
  useLesson,
} from "../../state/lessons/lesson-store";
import { usePresenter } from "../../state/view/present-store";
import { IconButton } from "../../ui/IconButton";
import { closeMenuOf, Menu } from "../../ui/Menu";
import { Prose } from "../../ui/Prose";
import { AnswerBox, Verdict } from "./AnswerBox";
import { HandIn } from "./HandIn";
import { LessonEnd } from "./LessonEnd";
import "./lesson-card.css";

const TITLES: Record<Phase, string> = { predict: "Predict", watch: "Watch", explain: "Explain" };

export function StepCard(): ReactElement | undefined {
  const { lesson, place, phase } = useLesson();
  useEffect(() => lesson && followAnswers(lesson), [lesson]);
  return lesson && place ? (
    <Step lesson={lesson} index={place.step} phase={phase} />
  ) : (
    <LessonEnd />
  );
}

interface Props {
  readonly lesson: Lesson;
  readonly index: number;
}

/** The open step of a lesson, above the plot. A question stays on it until it is explained. */
function Step({ lesson, index, phase }: Props & { readonly phase: Phase }): ReactElement {
  const step = lesson.steps[index];
  const { question } = step;
  const own = phasesOf(lesson, index);
  const next = own[own.indexOf(phase) + 1];
  const isLastStep = index === lesson.steps.length - 1;
  const [given, give] = useStepAnswer(lesson, index);
  const isChanged = useIsRunChanged();
  const forward = useRef<HTMLButtonElement>(null);
  const texts = useRef<HTMLDivElement>(null);
  useEffect(() => void texts.current?.scrollTo(0, 0), [step, phase]);
  useEffect(() => void scrollTo(0, 0), [step]);
  // The control that was pressed goes, so the focus moves on.
  const thenGoOn = (act: () => void): void => {
    act();
    forward.current?.focus({ preventScroll: true });
  };
  const asks = question !== undefined && phase !== "explain";
  const text = (part: Phase): ReactElement => (
    <Prose
      lead={`${part === "predict" && question && (lesson.isWorksheet || phase !== part) ? "Question" : TITLES[part]}.`}
      text={step[part]}
    />
  );
  // Choices scroll with a long text. A box to type in stays in view under it.
  const answerBox = asks && (
    <AnswerBox
      key={index}
      {...{ lesson, question, given }}
      onAnswer={give}
      onExplain={own.includes("explain") ? () => thenGoOn(explainStep) : undefined}
    />
  );
  return (
    <section className={question ? "lesson-card asking" : "lesson-card"} aria-label="Lesson">
      <h2>
        <Prose inline text={step.title} />{" "}
        <span className="hint">
          {lesson.title && <span className="lesson-title">{lesson.title} · </span>}
          <span className="step-count">
            step {index + 1} of {lesson.steps.length}
          </span>
        </span>
      </h2>
      <div className="lesson-tools">
        {lesson.isWorksheet && <HandIn lesson={lesson} />}
        {lesson.steps.length > 1 && (
          <Menu icon={List} label="Steps">
            <StepList lesson={lesson} index={index} />
          </Menu>
        )}
        <IconButton icon={X} label="Leave the lesson" onClick={leaveLesson} />
      </div>
      <div className="lesson-body">
        <div ref={texts} className="lesson-texts" role="group" aria-label="Text" tabIndex={0}>
          <div aria-live="polite">
            {asks && step.predict && text("predict")}
            {question && !asks && <Verdict question={question} given={given} />}
            {(step[phase] || !question) && !(asks && phase === "predict") && text(phase)}
          </div>
          {question?.choices && answerBox}
        </div>
        {!question?.choices && answerBox}
      </div>
      <div className="run-changed" role="status">
        {isChanged && (
          <>
            <span>The run was changed.</span>
            <button
              className="link"
              title="Bring back the run that this text is about"
              onClick={() => thenGoOn(restoreStep)}
            >
              <RotateCcw /> Restore
            </button>
          </>
        )}
      </div>
      <div className="button-row">
        <IconButton
          icon={ChevronLeft}
          label="Back"
          disabled={index === 0 && phase === own[0]}
          onClick={() => advanceLesson(-1)}
        />
        <button ref={forward} className="primary" onClick={() => advanceLesson(1)}>
          {next ? TITLES[next] : isLastStep ? "Finish" : "Next step"}
          <ChevronRight />
        </button>
      </div>
    </section>
  );
}

/** A class's guess is not kept, and the class does not see what the lecturer answered when trying the lesson. */
function useStepAnswer(
  lesson: Lesson,
  index: number,
): [given: Answer | undefined, give: (answer: Answer) => void] {
  const isForClass = usePresenter(({ isPresenting }) => isPresenting) && !lesson.isWorksheet;
  const kept = useGiven(lesson, index);
  const [guess, setGuess] = useState<{ step: unknown; answer: Answer }>();
  const step = lesson.steps[index];
  return isForClass
    ? [guess?.step === step ? guess.answer : undefined, (answer) => setGuess({ step, answer })]
    : [kept, (answer) => giveAnswer(lesson, index, answer)];
}

function StepList({ lesson, index }: Props): ReactElement {
  const answers = useAnswers(lesson);
  return (
    <div className="step-menu">
      {lesson.steps.map(({ title }, step) => (
        <button
          key={step}
          aria-current={step === index ? "step" : undefined}
          onClick={({ currentTarget }) => {
            closeMenuOf(currentTarget);
            void openStep({ lesson, step });
          }}
        >
          <span>
            {step + 1}. <Prose inline text={title} />
          </span>
          {answers.some((answer) => answer.step === step) && (
            <Check role="img" aria-label="answered" />
          )}
        </button>
      ))}
    </div>
  );
}
