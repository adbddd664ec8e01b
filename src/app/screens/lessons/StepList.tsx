import { ArrowDown, ArrowUp, ChevronRight, CopyPlus, Trash2, Undo2 } from "lucide-react";
import { Fragment, useState, type MouseEvent, type ReactElement } from "react";
import { flushSync } from "react-dom";
import { oversightIn } from "../../../core/homework/draft";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import {
  editStep,
  editSteps,
  undoLessonEdit,
  unfoldStep,
  useOwnLesson,
} from "../../state/lessons/own-lesson-store";
import { IconButton } from "../../ui/IconButton";
import { Labelled } from "../../ui/Labelled";
import { Notice } from "../../ui/Notice";
import { QuestionFields } from "./QuestionFields";
import { StepPreview } from "./StepPreview";
import { ViewFields } from "./ViewFields";

const TEXTS = {
  predict: "Predict: the question",
  watch: "Watch: what to look for",
  explain: "Explain: the answer",
} as const;

/** The second click of a double click would land on whichever step has moved under the pointer. */
const once =
  (act: () => void) =>
  ({ detail }: MouseEvent): void => {
    if (detail <= 1) act();
  };

function changeAndFocus(change: () => void, selector: string): void {
  flushSync(change);
  document.querySelector<HTMLElement>(`.step-list ${selector}`)?.focus();
}

/** The steps of the draft, of which one is unfolded. `given` is the draft as students get it. */
export function StepList({ given }: { readonly given: Lesson }): ReactElement {
  const { lesson, unfolded = lesson.steps.length === 1 ? 0 : undefined } = useOwnLesson();
  const { steps } = lesson;
  const [removal, setRemoval] = useState<{ index: number; title: string; left: Lesson }>();

  const move = (from: number, way: "up" | "down"): void => {
    const to = way === "up" ? from - 1 : from + 1;
    if (!steps[to]) return;
    changeAndFocus(
      () => {
        editSteps((old) =>
          old[to] && old[from] ? old.with(to, old[from]).with(from, old[to]) : old,
        );
        if (unfolded === from || unfolded === to) unfoldStep(from + to - unfolded);
      },
      `[aria-label="Move step ${to + 1} ${way}"]`,
    );
  };
  const copy = (index: number): void => {
    if (editSteps((old) => [...old.slice(0, index + 1), ...old.slice(index)]))
      unfoldStep(index + 1);
  };
  const remove = (index: number): void =>
    changeAndFocus(() => {
      const left = editSteps((old) => old.toSpliced(index, 1));
      if (left) setRemoval({ index, title: steps[index].title, left });
      if (unfolded !== undefined && unfolded >= index)
        unfoldStep(unfolded === index ? undefined : unfolded - 1);
    }, ".removed-step");

  const removedAt = (index: number): ReactElement | false =>
    removal?.left === lesson &&
    removal.index === index && (
      <li className="removed-step" tabIndex={-1}>
        <button
          className="link"
          onClick={once(() =>
            changeAndFocus(
              () => {
                undoLessonEdit();
                if (unfolded !== undefined && unfolded >= index) unfoldStep(unfolded + 1);
              },
              `[aria-label="Edit step ${index + 1}"]`,
            ),
          )}
        >
          <Undo2 /> Bring it back
        </button>
        <span>Removed “{removal.title}”.</span>
      </li>
    );

  return (
    <ol className="step-list">
      {steps.map((step, index) => {
        const name = `step ${index + 1}`;
        const isOpen = index === unfolded;
        const oversight = oversightIn(step);
        const text = (key: keyof typeof TEXTS): ReactElement => (
          <Labelled caption={TEXTS[key]}>
            <textarea
              rows={3}
              value={step[key]}
              onChange={({ target }) => editStep(index, { [key]: target.value }, key)}
            />
          </Labelled>
        );
        return (
          <Fragment key={index}>
            {removedAt(index)}
            <li>
              <div className="step-row">
                <button
                  aria-label={`Edit ${name}`}
                  aria-expanded={isOpen}
                  onClick={() => unfoldStep(isOpen ? -1 : index)}
                >
                  <ChevronRight /> {index + 1}
                </button>
                <input
                  type="text"
                  aria-label={`Title of ${name}`}
                  value={step.title}
                  onChange={({ target }) => editStep(index, { title: target.value }, "title")}
                />
                <div className="step-actions">
                  {/* A disabled button would lose the focus when its step reaches the end. */}
                  <IconButton
                    icon={ArrowUp}
                    label={`Move ${name} up`}
                    aria-disabled={index === 0}
                    onClick={once(() => move(index, "up"))}
                  />
                  <IconButton
                    icon={ArrowDown}
                    label={`Move ${name} down`}
                    aria-disabled={index === steps.length - 1}
                    onClick={once(() => move(index, "down"))}
                  />
                  <IconButton
                    icon={CopyPlus}
                    label={`Duplicate ${name}`}
                    onClick={once(() => copy(index))}
                  />
                  <IconButton
                    icon={Trash2}
                    label={`Remove ${name}`}
                    onClick={once(() => remove(index))}
                  />
                </div>
              </div>
              {isOpen && (
                <div className="step-body">
                  <div className="step-fields">
                    {text("predict")}
                    <QuestionFields
                      question={step.question}
                      onChange={(question, field) => editStep(index, { question }, field)}
                    />
                    {oversight && <Notice look="boxed" text={oversight} />}
                    {text("watch")}
                    {text("explain")}
                    <p className="hint">
                      Texts are Markdown, with mathematics between dollar signs: $c = 2a$.
                    </p>
                    <ViewFields step={step} index={index} />
                  </div>
                  <StepPreview lesson={given} index={index} />
                </div>
              )}
              {!isOpen && oversight && <Notice look="boxed" text={oversight} />}
            </li>
          </Fragment>
        );
      })}
      {removedAt(steps.length)}
    </ol>
  );
}
