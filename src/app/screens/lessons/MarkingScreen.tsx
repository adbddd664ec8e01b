import { ArrowLeft, Download, Undo2 } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import { finished } from "../../../core/homework/draft";
import { unlessRefused } from "../../../core/errors";
import {
  likeliestLesson,
  mark,
  marksCsv,
  requireKey,
  type Marks,
  type Student,
} from "../../../core/homework/mark";
import type { Received } from "../../../core/homework/read-hand-ins";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { rounded, several } from "../../../core/wording";
import { download, fileNameFor } from "../../browser/download";
import { useOwnLesson } from "../../state/lessons/own-lesson-store";
import { attempt } from "../../state/view/message-store";
import { FilePicker } from "../../ui/FilePicker";
import { HelpLink } from "../../ui/HelpLink";
import { Notice } from "../../ui/Notice";
import { LabelledSelect, Select, type Option } from "../../ui/Select";
import {
  chooseKey,
  followMarking,
  removeHandIns,
  restoreHandIns,
  takeFiles,
  takeKey,
  takeText,
  useMarking,
} from "./marking-store";
import { MarksTable } from "./MarksTable";
import { Spread } from "./Spread";
import { useShipped } from "./use-shipped";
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

interface Key {
  readonly lesson?: Lesson;
  readonly value?: string;
  readonly options: Option<string | undefined>[];
}

/** The lesson to mark with: the one chosen, or else the one that the hand-ins name. */
function useKey(): Key {
  const { key, file, received } = useMarking();
  const draft = useOwnLesson((state) => state.lesson);
  const { lessons, worksheets } = useShipped();
  const all = useMemo(
    () =>
      [
        { value: "draft", lesson: finished(draft), from: "your own" },
        ...(file ? [{ value: "file", lesson: file.lesson, from: file.name }] : []),
        ...worksheets.map((lesson) => ({ value: lesson.id, lesson, from: "worksheet" })),
        ...lessons.map((lesson) => ({ value: lesson.id, lesson, from: "lesson" })),
      ].filter(({ lesson }) => unlessRefused(() => (requireKey(lesson), true))),
    [file, draft, lessons, worksheets],
  );
  const likeliest = useMemo(() => {
    // A student who opens their own hand-in to check it is not to be shown the answers.
    const isClass = new Set(received.flatMap(({ handIn }) => handIn?.name ?? [])).size > 1;
    const offered = all.map(({ lesson }) => lesson).filter(({ id }) => isClass || !id);
    return likeliestLesson(offered, received);
  }, [all, received]);
  const chosen =
    all.find(({ value }) => value === key) ?? all.find(({ lesson }) => lesson === likeliest);
  return {
    ...chosen,
    options: [
      [undefined, "the lesson that the hand-ins name"],
      ...all.map(({ value, lesson, from }) => [value, `${lesson.title} (${from})`] as const),
    ],
  };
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

function RemoveAll(): ReactElement {
  const removeAll = (): void =>
    removeHandIns(useMarking.getState().received.map(({ source }) => source));
  return <button onClick={removeAll}>Remove all</button>;
}

function Unmarked({ received }: { readonly received: readonly Received[] }): ReactElement {
  return (
    <>
      <div className="marks-heading">
        <h3 role="status">{received.length} not marked yet</h3>
        <RemoveAll />
      </div>
      <Remarks
        title="To mark these, choose the lesson that has their answers."
        items={received.map(({ source, handIn, fault }) => [
          source,
          handIn
            ? `${handIn.name} gives ${several(handIn.answers.length, "answer")} to “${handIn.lesson}”.`
            : fault,
        ])}
      />
    </>
  );
}

const byName = (a: Student, b: Student): number =>
  a.name.localeCompare(b.name, undefined, { numeric: true });
const ORDERS = {
  name: byName,
  score: (a: Student, b: Student) => b.score - a.score || byName(a, b),
};
let lastOrder: keyof typeof ORDERS = "name";

function Results({ lesson, marks }: { readonly lesson: Lesson; marks: Marks }): ReactElement {
  const [order, setOrder] = useState(lastOrder);
  useEffect(() => void (lastOrder = order), [order]);
  const sorted = useMemo(
    () => ({ ...marks, students: marks.students.toSorted(ORDERS[order]) }),
    [marks, order],
  );
  const { students, skipped, outOf } = sorted;
  const mean = students.reduce((sum, { score }) => sum + score, 0) / students.length;
  const noted = students.flatMap(({ name, source, notes }) =>
    notes.map((note) => [`${name} (${source})`, note] as const),
  );
  return (
    <>
      <div className="marks-heading">
        <h3 role="status">
          {several(students.length, "hand-in")} marked
          {skipped.length > 0 && `, ${skipped.length} skipped`}
          {students.length > 0 && outOf > 0 && (
            <span className="hint">
              {" "}
              Mean score {rounded(mean, 3)} of {outOf}
            </span>
          )}
        </h3>
        <RemoveAll />
        {students.length > 0 && (
          <>
            <Select<keyof typeof ORDERS>
              label="Order"
              value={order}
              options={[
                ["name", "By name"],
                ["score", "By score"],
              ]}
              onChange={setOrder}
            />
            <button
              className="outlined"
              onClick={() =>
                download(fileNameFor(`marks ${lesson.title}`, "csv"), marksCsv(sorted))
              }
            >
              <Download /> Save as CSV
            </button>
          </>
        )}
      </div>
      <Remarks title="Skipped" items={skipped.map(({ source, reason }) => [source, reason])} />
      <Remarks title="Marked, but worth a look" items={noted} />
      {students.length > 0 && (
        <>
          <MarksTable marks={sorted} />
          <h3 className="spread-heading">The spread of answers</h3>
          <Spread lesson={lesson} marks={sorted} />
        </>
      )}
    </>
  );
}

function Remarks({
  title,
  items,
}: {
  readonly title: string;
  readonly items: readonly (readonly [subject: string, text: string])[];
}): ReactElement | undefined {
  if (items.length === 0) return undefined;
  return (
    <section className="remarks" aria-label={title} tabIndex={0}>
      <h4>{title}</h4>
      <ul>
        {items.map(([subject, text], i) => (
          <li key={i}>
            <bdi>{subject}</bdi>: {text}
          </li>
        ))}
      </ul>
    </section>
  );
}
