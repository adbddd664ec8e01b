import { Download } from "lucide-react";
import { useEffect, useMemo, useState, type ReactElement } from "react";
import { marksCsv, type Marks, type Student } from "../../../core/homework/mark";
import type { Received } from "../../../core/homework/read-hand-ins";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { rounded, several } from "../../../core/wording";
import { download, fileNameFor } from "../../browser/download";
import { Select } from "../../ui/Select";
import { removeHandIns, useMarking } from "./marking-store";
import { MarksTable } from "./MarksTable";
import { Spread } from "./Spread";

function RemoveAll(): ReactElement {
  const removeAll = (): void =>
    removeHandIns(useMarking.getState().received.map(({ source }) => source));
  return <button onClick={removeAll}>Remove all</button>;
}

export function Unmarked({ received }: { readonly received: readonly Received[] }): ReactElement {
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

export function Results({
  lesson,
  marks,
}: {
  readonly lesson: Lesson;
  marks: Marks;
}): ReactElement {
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
