import { CircleCheck, CircleX, CornerDownLeft, RulerDimensionLine } from "lucide-react";
import { useId, useState, type FormEvent, type ReactElement } from "react";
import { flushSync } from "react-dom";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import {
  isRight,
  kindOf,
  numberIn,
  type Answer,
  type Question,
} from "../../../core/scenario/saved/question";
import { isEmbedded } from "../../browser/route";
import { useHasUnsavedAnswers } from "../../state/lessons/answer-store";
import { advanceLesson, openStepOf, useLesson } from "../../state/lessons/lesson-store";
import { useRun } from "../../state/run/run-store";
import { usePresenter } from "../../state/view/present-store";
import { enlarge, useHidden, useView } from "../../state/view/view-store";
import { Prose } from "../../ui/Prose";
import { diagramAxes } from "./diagram/diagram-axes";
import { rulerReadings, toggleRuler } from "./diagram/ruler-ends";

interface Props {
  readonly lesson: Lesson;
  readonly question: Question;
  readonly given?: Answer;
  onAnswer(answer: Answer): void;
  /** Absent where the step has nothing to tell, as in a worksheet. */
  readonly onExplain?: () => void;
}

const isBlank = (given?: Answer): boolean => String(given ?? "").trim() === "";

/** Where a student chooses, or types a number or a sentence. Each change is kept at once. */
export function AnswerBox({ lesson, question, given, onAnswer, onExplain }: Props): ReactElement {
  const kind = kindOf(question);
  const isForClass = usePresenter(({ isPresenting }) => isPresenting) && !lesson.isWorksheet;
  const isUnsaved = useHasUnsavedAnswers(lesson);
  /** The last number that was checked, and the last that the student had done typing. */
  const [checked, setChecked] = useState<Answer>();
  const [typed, setTyped] = useState(given);
  const text = String(given ?? "");
  const isUnreadable = kind === "number" && !isBlank(given) && numberIn(text) === undefined;
  const isWrong =
    kind === "number" && numberIn(text) !== undefined && isRight(question, text) === false;
  const isToldWrong = isWrong && checked === given && onExplain !== undefined;
  const isToldUnreadable = isUnreadable && typed === given;
  const canCheck = onExplain !== undefined && !isForClass;

  const check = (event: FormEvent): void => {
    event.preventDefault();
    setTyped(given);
    if (!canCheck || isBlank(given) || isUnreadable) return;
    // A measurement can be made again, so a wrong number does not give the answer away.
    if (isWrong) setChecked(given);
    else onExplain();
  };
  return (
    <form className="answer" onSubmit={check}>
      {question.choices ? (
        <Choices choices={question.choices} given={given} onAnswer={onAnswer} />
      ) : kind === "number" ? (
        <input
          type="text"
          className="number"
          aria-label="Your answer"
          placeholder="A number"
          aria-invalid={isToldUnreadable}
          autoComplete="off"
          spellCheck={false}
          maxLength={100}
          value={text}
          onChange={({ target }) => onAnswer(target.value)}
          onBlur={() => setTyped(given)}
        />
      ) : (
        !isForClass && (
          <textarea
            aria-label="Your answer"
            placeholder="Your answer, in a sentence or two"
            rows={2}
            value={text}
            onChange={({ target }) => onAnswer(target.value)}
          />
        )
      )}
      {canCheck && (
        <button className="outlined check" disabled={isBlank(given)}>
          {question.answer === undefined ? "Compare" : "Check"}
        </button>
      )}
      {kind === "number" && <FromRuler onAnswer={onAnswer} />}
      <div className="answer-remark" role="status">
        {isToldUnreadable && <span className="wrong">Type one number, such as 1.5 or 2e-3.</span>}
        {isToldWrong && (
          <>
            <span className="wrong">
              <CircleX /> Not quite. Try again, or
            </span>
            <button type="button" className="link" onClick={onExplain}>
              see why
            </button>
          </>
        )}
        {isUnsaved && lesson.isWorksheet && (
          <span className="wrong">
            This browser cannot keep your answers, so hand them in before you close the tab.
          </span>
        )}
      </div>
    </form>
  );
}

function Choices({
  choices,
  given,
  onAnswer,
}: Pick<Props, "given" | "onAnswer"> & { readonly choices: readonly string[] }): ReactElement {
  const name = useId();
  return (
    <div className="choices" role="radiogroup" aria-label="Your answer">
      {choices.map((choice, index) => (
        <label key={index} className={index === given ? "chosen" : undefined}>
          <input
            type="radio"
            name={name}
            checked={index === given}
            onChange={() => onAnswer(index)}
          />
          <Prose inline text={choice} />
        </label>
      ))}
    </div>
  );
}

/** Puts the ruler on the diagram, and then offers each of its readings as the answer. */
function FromRuler({ onAnswer }: Pick<Props, "onAnswer">): ReactElement | undefined {
  const run = useRun((state) => state.run);
  const { ruler, zoom, plots, hide } = useView();
  const isCovered = useHidden("diagram");
  const hasStudy = useLesson((state) => openStepOf(state)?.study !== undefined);
  if (!run || hasStudy || hide?.includes("diagram") || (isEmbedded && !plots?.includes("diagram")))
    return undefined;
  const takeRuler = (): void => {
    flushSync(() => {
      // Beside the sidebar the diagram is too small to measure on.
      if (matchMedia("(min-width: 56rem)").matches) enlarge("diagram");
      // A prediction covers the diagram until the run is watched.
      if (isCovered) advanceLesson(1);
      if (!ruler) toggleRuler();
    });
    document.querySelector("[data-plot=space-time]")?.scrollIntoView({ block: "end" });
  };
  return ruler && !isCovered ? (
    <div className="readings" role="group" aria-label="The ruler's readings">
      {rulerReadings(ruler, diagramAxes(run, zoom)).map(([name, value]) => (
        <button
          key={name}
          type="button"
          aria-label={`Answer with the ruler's ${name}, ${value}`}
          title="Put this in the answer box"
          onClick={() => onAnswer(value)}
        >
          <CornerDownLeft /> {name} = {value}
        </button>
      ))}
    </div>
  ) : (
    <button type="button" className="link" onClick={takeRuler}>
      <RulerDimensionLine /> Measure
    </button>
  );
}

/** How an answer compares with the key. It opens the explanation. */
export function Verdict({
  question,
  given,
}: Pick<Props, "question" | "given">): ReactElement | undefined {
  const { choices, answer, within } = question;
  const own = !isBlank(given) && (
    <q>{choices ? <Prose inline text={choices[Number(given)] ?? ""} /> : given}</q>
  );
  if (answer === undefined)
    return own ? <div className="verdict-line">You answered {own}</div> : undefined;
  const isAnsweredRight = own ? isRight(question, given ?? "") : undefined;
  return (
    <div className="verdict-line">
      {isAnsweredRight === true && (
        <strong className="right">
          <CircleCheck /> Right.{" "}
        </strong>
      )}
      {isAnsweredRight === false && (
        <>
          <strong className="wrong">
            <CircleX /> Not quite.
          </strong>{" "}
          You answered {own}.{" "}
        </>
      )}
      The answer is{" "}
      {choices ? (
        <q>
          <Prose inline text={choices[answer] ?? ""} />
        </q>
      ) : (
        `${answer}${within ? ` ± ${within}` : ""}`.replace(/^-/, "−")
      )}
      {/[.?!]$/.test(choices?.[answer] ?? "") ? "" : "."}
    </div>
  );
}
