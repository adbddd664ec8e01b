import { ArrowLeft, Undo2 } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import { mark } from "../../../core/homework/mark";
import { several } from "../../../core/wording";
import { attempt } from "../../state/view/message-store";
import { FilePicker } from "../../ui/FilePicker";
import { HelpLink } from "../../ui/HelpLink";
import { Notice } from "../../ui/Notice";
import { LabelledSelect } from "../../ui/Select";
import {
  chooseKey,
  followMarking,
  restoreHandIns,
  takeFiles,
  takeKey,
  takeText,
  useMarking,
} from "./marking-store";
import { Results, Unmarked } from "./MarkingResults";
import { useKey } from "./use-key";
import "./marking.css";

/** `link` is that of a hand-in, if the address is one. */
export function MarkingScreen({ link }: { readonly link?: string }): ReactElement {
  const { received, isUnsaved, removed } = useMarking();
  const { lesson, value, options } = useKey();
  useEffect(() => followMarking(), []);
  useEffect(() => {
    if (!link || location.hash === "#marking") return;
    takeText("an opened link", link);
    location.replace("#marking");
  }, [link]);
  useEffect(() => {
    if (!document.activeElement?.closest(".marks")) scrollTo(0, 0);
  }, []);
  const marks = useMemo(() => lesson && mark(lesson, received), [lesson, received]);
  return (
    <main className="reading-screen marking">
      <a className="back" href="#lessons">
        <ArrowLeft /> All lessons
      </a>
      <h2>Mark hand-ins</h2>
      <p className="lead">
        Drop the class’s files on this page, or paste their links. They stay in this browser.{" "}
        <HelpLink topic="homework" label="How to mark" />
      </p>
      <div className="marking-inputs">
        <Intake />
        <div>
          <LabelledSelect
            label="Mark with the answers of"
            value={value}
            options={options}
            onChange={chooseKey}
          />
          <div className="button-row">
            <FilePicker
              label="Choose the lesson’s file…"
              onPick={(file) =>
                void attempt(`${file.name} cannot be marked with`, () => takeKey(file))
              }
            />
          </div>
        </div>
      </div>
      {isUnsaved && (
        <Notice
          look="boxed"
          text="This browser cannot keep these hand-ins, so save the table before you close the tab."
        />
      )}
      {removed && removed.length > 0 && (
        <p className="button-row">
          Removed {removed.length > 1 ? several(removed.length, "hand-in") : removed[0].source}.
          <button className="link" onClick={restoreHandIns}>
            <Undo2 /> Undo
          </button>
        </p>
      )}
      {received.length > 0 &&
        (lesson && marks ? (
          <Results lesson={lesson} marks={marks} />
        ) : (
          <Unmarked received={received} />
        ))}
    </main>
  );
}

function Intake(): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const [text, setText] = useState("");
  return (
    <div className="intake">
      <button className="primary" onClick={() => picker.current?.click()}>
        Choose hand-ins…
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          target.value = "";
          void attempt("The hand-ins could not be read", () => takeFiles(files));
        }}
      />
      <div className="copy-field">
        <textarea
          rows={2}
          aria-label="Links to hand-ins"
          placeholder="Or paste links, or whole e-mails"
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <button
          className="outlined"
          disabled={text.trim() === ""}
          onClick={() => {
            takeText("pasted text", text);
            setText("");
          }}
        >
          Add
        </button>
      </div>
    </div>
  );
}
