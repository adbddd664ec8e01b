import { Download, FilePlus, Play, Plus, Redo2, Undo2 } from "lucide-react";
import { useEffect, useId, useMemo, type ReactElement } from "react";
import { finished } from "../../../core/homework/draft";
import { lessonFile, type Lesson } from "../../../core/scenario/saved/lesson";
import { download, fileNameFor } from "../../browser/download";
import { shareInstead } from "../../state/link/address";
import {
  EMPTY_LESSON,
  UNSAVED_WARNING,
  editLesson,
  handedOut,
  redoLessonEdit,
  undoLessonEdit,
  useOwnLesson,
} from "../../state/lessons/own-lesson-store";
import { HelpLink } from "../../ui/HelpLink";
import { IconButton } from "../../ui/IconButton";
import { Labelled } from "../../ui/Labelled";
import { Notice } from "../../ui/Notice";
import { addStep } from "./capture";
import { HandOut, hashOfLesson } from "./HandOut";
import { StepList } from "./StepList";
import "./editor.css";

export function saveLesson(draft: Lesson): void {
  const name = draft.isWorksheet ? `${draft.title} with answers` : draft.title;
  download(fileNameFor(name, "json"), JSON.stringify(lessonFile(finished(draft)), null, 2));
}

export function LessonEditor({ onAdopt }: { onAdopt(lesson: Lesson): void }): ReactElement {
  const { lesson, isUnsaved, past, future } = useOwnLesson();
  const given = useMemo(() => handedOut(lesson), [lesson]);
  const hasSteps = lesson.steps.length > 0;
  useEffect(
    () => (hasSteps ? shareInstead(() => hashOfLesson(given)) : undefined),
    [given, hasSteps],
  );
  useEffect(() => {
    addEventListener("keydown", undoByKey);
    return () => removeEventListener("keydown", undoByKey);
  }, []);
  return (
    <section className="lesson-editor" aria-label="Your own lesson">
      <div className="title-row">
        <h3>Your own lesson</h3>
        <HelpLink isIcon topic="writing-lessons" label="How to write a lesson" />
        <IconButton
          icon={Undo2}
          label="Undo"
          aria-disabled={past.length === 0}
          onClick={undoLessonEdit}
        />
        <IconButton
          icon={Redo2}
          label="Redo"
          aria-disabled={future.length === 0}
          onClick={redoLessonEdit}
        />
        <IconButton
          icon={FilePlus}
          label="Begin a new lesson"
          disabled={!hasSteps}
          onClick={() => onAdopt(EMPTY_LESSON)}
        />
      </div>
      {isUnsaved && <Notice look="boxed" text={UNSAVED_WARNING} />}
      <div className="lesson-heading">
        <Labelled caption="Title of the lesson">
          <input
            type="text"
            value={lesson.title}
            onChange={({ target }) => editLesson(() => ({ title: target.value }), "title")}
          />
        </Labelled>
        <Labelled caption="Summary">
          <textarea
            rows={1}
            value={lesson.summary ?? ""}
            onChange={({ target }) =>
              editLesson(() => ({ summary: target.value || undefined }), "summary")
            }
          />
        </Labelled>
      </div>
      <StepList given={given} />
      <div className="button-row">
        <button className="outlined" onClick={() => addStep()}>
          <Plus /> Add a step
        </button>
        <span className="hint">It starts from what the simulator shows.</span>
      </div>
      {hasSteps && <Ways draft={lesson} given={given} />}
    </section>
  );
}

/** A text field keeps the browser's own undo. */
function undoByKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, shiftKey, target } = event;
  const letter = key.toLowerCase();
  if (!(ctrlKey || metaKey) || (letter !== "z" && letter !== "y")) return;
  if (target instanceof Element && target.matches('textarea, input[type="text"], dialog *')) return;
  event.preventDefault();
  if (letter === "y" || shiftKey) redoLessonEdit();
  else undoLessonEdit();
}

function Ways({ draft, given }: Record<"draft" | "given", Lesson>): ReactElement {
  const group = useId();
  const way = (isWorksheet: true | undefined, name: string, about: string): ReactElement => (
    <label>
      <input
        type="radio"
        name={group}
        checked={draft.isWorksheet === isWorksheet}
        onChange={() => editLesson(() => ({ isWorksheet }))}
      />
      <span>
        <strong>{name}</strong> <span className="hint">{about}</span>
      </span>
    </label>
  );
  const asksNothing = !given.steps.some(({ question }) => question);
  return (
    <>
      <fieldset className="ways">
        <legend>Hand it out as</legend>
        {way(undefined, "A lesson", "Students are told what is right, and why.")}
        {way(true, "A worksheet", "It has no answers or explanations. Students hand theirs in.")}
      </fieldset>
      {draft.isWorksheet && asksNothing && (
        <Notice look="boxed" text="No step takes an answer, so there is nothing to hand in." />
      )}
      <HandOut lesson={given} />
      <div className="button-row">
        <button className="primary" onClick={() => location.assign(hashOfLesson(given))}>
          <Play /> Start the {draft.isWorksheet ? "worksheet" : "lesson"}
        </button>
        <button className="outlined" onClick={() => saveLesson(draft)}>
          <Download /> Save as a file
        </button>
        <span className="hint">
          {draft.isWorksheet
            ? "This file has the answers. Keep it for marking, and do not hand it out."
            : "A browser may clear its draft, so keep the file."}
        </span>
      </div>
    </>
  );
}
