import { ArrowUp, Download, Play, Trash2 } from "lucide-react";
import { useEffect, type ReactElement } from "react";
import { lessonFile, type LessonStep } from "../../../core/scenario/saved/lesson";
import { lessonLink } from "../../../core/scenario/saved/restore";
import { encodeLink } from "../../../core/scenario/saved/link";
import { download } from "../../browser/download";
import { SaveAsHtml } from "../../ui/SaveAsHtml";
import { CopyField } from "../../ui/CopyField";
import { IconButton } from "../../ui/IconButton";
import { Labelled } from "../../ui/Labelled";
import { addressOf } from "../../state/link/address";
import { LocalWarning } from "../../ui/LocalWarning";
import { useLesson } from "../../state/lessons/lesson-store";
import {
  UNSAVED_WARNING,
  editLesson,
  editSteps,
  followDraft,
  useOwnLesson,
} from "../../state/lessons/own-lesson-store";

const TEXTS = {
  predict: "Predict: the question",
  watch: "Watch: what to look for",
  explain: "Explain: the answer",
} as const;

export function LessonEditor(): ReactElement {
  const { lesson, isUnsaved } = useOwnLesson();
  useEffect(() => followDraft(), []);
  const open = useLesson((state) => state.lesson);
  const hash = lesson.steps.length > 0 && `#${encodeLink(lessonLink(lesson, 0))}`;
  return (
    <section className="lesson-editor">
      <h2>Your own lesson</h2>
      <p className="lead">
        Set up a run in the simulator, pause at the moment that matters, and choose{" "}
        <strong>Add this view as a step</strong> under Export. The lesson is kept in this browser
        until you hand it out.
      </p>
      {open && (
        <button
          className="outlined"
          onClick={() => editSteps((steps) => [...steps, ...open.steps])}
        >
          Copy the steps of “{open.title}”
        </button>
      )}
      {hash && (
        <>
          <Labelled caption="Title of the lesson">
            <input
              type="text"
              value={lesson.title}
              onChange={(event) => editLesson(() => ({ title: event.target.value }))}
            />
          </Labelled>
          {isUnsaved && <p className="notice boxed">{UNSAVED_WARNING}</p>}
          <ol>
            {lesson.steps.map((step, index) => (
              <StepEditor key={index} step={step} index={index} />
            ))}
          </ol>
          <div className="button-row">
            <button className="primary" onClick={() => location.assign(hash)}>
              <Play /> Start the lesson
            </button>
            <button
              className="outlined"
              onClick={() => download("lesson.json", JSON.stringify(lessonFile(lesson), null, 2))}
            >
              <Download /> Save as a file
            </button>
            <SaveAsHtml hash={() => hash} />
          </div>
          <CopyField label="Lesson link" text={addressOf(hash)} />
          <LocalWarning />
        </>
      )}
    </section>
  );
}

function StepEditor({
  step,
  index,
}: {
  readonly step: LessonStep;
  readonly index: number;
}): ReactElement {
  const write = (change: Partial<LessonStep>): void =>
    void editSteps((steps) => steps.map((own, i) => (i === index ? { ...own, ...change } : own)));
  const name = `step ${index + 1}`;
  return (
    <li>
      <div className="copy-field">
        <input
          type="text"
          aria-label={`Title of ${name}`}
          value={step.title}
          onChange={(event) => write({ title: event.target.value })}
        />
        <IconButton
          icon={ArrowUp}
          label={`Move ${name} up`}
          disabled={index === 0}
          onClick={() =>
            editSteps((steps) =>
              steps.toSpliced(index - 1, 2, ...steps.slice(index - 1, index + 1).reverse()),
            )
          }
        />
        <IconButton
          icon={Trash2}
          label={`Remove ${name}`}
          onClick={() => editSteps((steps) => steps.toSpliced(index, 1))}
        />
      </div>
      <div className="step-texts">
        {Object.entries(TEXTS).map(([key, caption]) => (
          <Labelled key={key} caption={caption}>
            <textarea
              rows={3}
              value={step[key as keyof typeof TEXTS]}
              onChange={(event) => write({ [key]: event.target.value })}
            />
          </Labelled>
        ))}
      </div>
    </li>
  );
}
