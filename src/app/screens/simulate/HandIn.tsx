import { Download } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { createPortal } from "react-dom";
import { handInFile, handInHash, handInOf } from "../../../core/homework/hand-in";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { kindOf } from "../../../core/scenario/saved/question";
import { download, fileNameFor } from "../../browser/download";
import { readStored, store } from "../../browser/storage";
import { addressOf } from "../../state/link/address";
import { clearAnswers, useAnswers } from "../../state/lessons/answer-store";
import { openStep } from "../../state/lessons/lesson-store";
import { CopyField } from "../../ui/CopyField";
import { Dialog } from "../../ui/Dialog";
import { Labelled } from "../../ui/Labelled";
import { Prose } from "../../ui/Prose";
import "./hand-in.css";

const NAME_KEY = "wavetank-name";

/** The button that shows a student's answers to a worksheet, and makes the file or the link for the lecturer. */
export function HandIn({ lesson }: { readonly lesson: Lesson }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button className="outlined" onClick={() => setOpen(true)}>
        Hand in
      </button>
      {isOpen &&
        createPortal(<Sheet lesson={lesson} onClose={() => setOpen(false)} />, document.body)}
    </>
  );
}

function Sheet({ lesson, onClose }: { readonly lesson: Lesson; onClose(): void }): ReactElement {
  const answers = useAnswers(lesson);
  const [name, setName] = useState(() => {
    const stored = readStored(NAME_KEY);
    return typeof stored === "string" ? stored : "";
  });
  const [now] = useState(() => new Date());
  const [progress, setProgress] = useState<"saved" | "clearing">();
  const handIn = useMemo(() => handInOf(lesson, name, answers, now), [lesson, name, answers, now]);
  const asked = lesson.steps.flatMap(({ title, question }, step) =>
    question ? [{ title, question, step, given: answers.find((own) => own.step === step) }] : [],
  );
  const rename = (text: string): void => {
    setName(text);
    setProgress(undefined);
    store(NAME_KEY, text);
  };
  const save = (): void => {
    download(
      fileNameFor(`${name} ${lesson.title}`, "json"),
      JSON.stringify(handInFile(handIn), null, 2),
    );
    setProgress("saved");
  };
  return (
    <Dialog title="Hand in your answers" className="hand-in" onClose={onClose}>
      <p>
        You have answered {answers.length} of {asked.length}. Each answer goes with the run that was
        on screen when you gave it.
      </p>
      <ol>
        {asked.map(({ title, question, step, given }) => (
          <li key={step}>
            <button
              className="link"
              onClick={() => {
                onClose();
                void openStep({ lesson: lesson.id ?? lesson, step });
              }}
            >
              <span>
                {step + 1}. <Prose inline text={title || "Question"} />
              </span>
            </button>
            {!given ? (
              <span className="missing">No answer</span>
            ) : question.choices ? (
              <Prose inline text={question.choices[Number(given.answer)] ?? ""} />
            ) : kindOf(question) === "number" && typeof given.answer === "string" ? (
              <span className="missing">“{given.answer}” is not a number</span>
            ) : (
              <span>{given.answer}</span>
            )}
          </li>
        ))}
      </ol>
      <Labelled caption="Your name">
        <input
          type="text"
          autoComplete="name"
          value={name}
          onChange={({ target }) => rename(target.value)}
        />
      </Labelled>
      <button className="primary" disabled={!handIn.name} onClick={save}>
        <Download /> Save the hand-in
      </button>
      <p className="hint" role="status">
        {!handIn.name
          ? "Give your name to make the file or the link."
          : progress === "saved"
            ? "It is among your downloads. Now send it to your lecturer."
            : "Wavetank sends nothing. Give your lecturer the file, or this link."}
      </p>
      {handIn.name && <CopyField label="Hand-in link" text={addressOf(handInHash(handIn))} />}
      {answers.length > 0 && (
        <div className="button-row">
          {progress === "clearing" ? (
            <>
              <button onClick={({ detail }) => detail > 1 || setProgress(undefined)}>
                No, keep my answers and my name
              </button>
              <button
                className="outlined"
                onClick={({ detail }) => detail > 1 || (clearAnswers(lesson), rename(""))}
              >
                Clear for good
              </button>
            </>
          ) : (
            <button onClick={() => setProgress("clearing")}>Clear this computer…</button>
          )}
        </div>
      )}
    </Dialog>
  );
}
