import { Trash2, TriangleAlert } from "lucide-react";
import { memo, useEffect, useRef, type MouseEvent, type ReactElement } from "react";
import type { MarkedAnswer, Marks } from "../../../core/homework/mark";
import { decodeLink, encodeLink } from "../../../core/scenario/saved/link";
import { isPlainClick } from "../../state/view/help-store";
import { IconButton } from "../../ui/IconButton";
import { Prose } from "../../ui/Prose";
import { removeHandIns } from "./marking-store";
import { watchColumns } from "../../ui/wide-table";

/** A choice is shown by its letter, as its words are in the spread. */
export function letterOf(choice: number): string {
  return choice < 26 ? String.fromCharCode(65 + choice) : String(choice + 1);
}

/** The cell whose run was opened last, where the lecturer goes on after Back. */
let lastOpened: string | undefined;

/** Opens a run under a title that says whose it is. */
function openRun(event: MouseEvent, link: string, title: string, cell: string): void {
  if (!isPlainClick(event)) return;
  lastOpened = cell;
  if (!/^#v\d/.test(link)) return;
  event.preventDefault();
  const run = decodeLink(link);
  location.assign(`#${encodeLink({ ...run, scenario: { ...run.scenario, title } })}`);
}

export const MarksTable = memo(function MarksTable({ marks }: { marks: Marks }): ReactElement {
  const { questions, students, outOf } = marks;
  const opened = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    opened.current?.focus({ preventScroll: true });
    opened.current?.scrollIntoView({ block: "center", inline: "center" });
    lastOpened = undefined;
  }, []);
  return (
    <div ref={watchColumns} className="marks" role="region" aria-label="Marks">
      <table>
        <thead>
          <tr>
            <th scope="col">Name</th>
            <th scope="col">Score of {outOf}</th>
            {questions.map(({ step, title }) => (
              <th key={step} scope="col">
                <span className="hint">Step {step + 1}</span>
                <Prose inline text={title} />
              </th>
            ))}
            <th scope="col">
              <span className="spoken-only">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {students.map(({ name, source, saved, score, answers, notes }) => (
            <tr key={source}>
              <th
                scope="row"
                title={`${source}${saved ? `, ${new Date(saved).toLocaleString()}` : ""}`}
              >
                <bdi>{name}</bdi>
                {notes.length > 0 && (
                  <>
                    <TriangleAlert role="img" aria-label={notes.join(" ")} />
                    <bdi className="hint">{source}</bdi>
                  </>
                )}
              </th>
              <td className="score">{score}</td>
              {answers.map((given, column) => {
                if (!given) return <td key={column} />;
                const { link, isRight } = given;
                const cell = `${column} ${source}`;
                const title = `${name}, step ${questions[column].step + 1}`;
                return (
                  <td key={column} className={isRight ? "right" : isRight === false ? "wrong" : ""}>
                    {isRight !== undefined && (
                      <span role="img" aria-label={isRight ? "right" : "wrong"}>
                        {isRight ? "✓" : "✗"}
                      </span>
                    )}
                    {link ? (
                      <a
                        ref={cell === lastOpened ? opened : undefined}
                        href={link}
                        title={`Open the run of ${title}`}
                        onClick={(event) => openRun(event, link, title, cell)}
                      >
                        {shown(given)}
                      </a>
                    ) : (
                      shown(given)
                    )}
                  </td>
                );
              })}
              <td>
                <IconButton
                  icon={Trash2}
                  label={`Remove ${source}`}
                  onClick={({ detail }) => detail > 1 || removeHandIns([source])}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
});

function shown({ answer, choice }: MarkedAnswer): ReactElement {
  return <bdi>{choice === undefined ? answer : letterOf(choice)}</bdi>;
}
