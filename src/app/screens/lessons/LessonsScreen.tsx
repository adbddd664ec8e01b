import { ClipboardCheck, Pencil } from "lucide-react";
import {
  lazy,
  Suspense,
  useEffect,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from "react";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import { worksheetOf } from "../../../core/scenario/saved/worksheet";
import type { FullScenario } from "../../../core/scenario/spell-out";
import { textOf } from "../../browser/file-text";
import { CardPicture } from "../../cards/CardPicture";
import { useRoute } from "../../state/link/address";
import { useLesson } from "../../state/lessons/lesson-store";
import {
  editSteps,
  followDraft,
  isVersionOf,
  latestDraft,
  replaceLesson,
  useOwnLesson,
} from "../../state/lessons/own-lesson-store";
import { retake } from "../../state/lessons/retake-store";
import { attempt } from "../../state/view/message-store";
import { Dialog } from "../../ui/Dialog";
import { FilePicker } from "../../ui/FilePicker";
import { HelpLink } from "../../ui/HelpLink";
import { Prose } from "../../ui/Prose";
import { addStep } from "./capture";
import { HandOut } from "./HandOut";
import { LessonEditor, saveLesson } from "./LessonEditor";
import { useShipped } from "./use-shipped";
import "../../ui/reading-screen.css";
import "./lessons.css";

const MarkingScreen = lazy(async () => ({
  default: (await import("./MarkingScreen")).MarkingScreen,
}));

export function LessonsScreen(): ReactElement {
  const route = useRoute((state) => state.route);
  useEffect(() => followDraft(), []);
  useEffect(() => retake(undefined), []);
  if (route.screen !== "lessons" || !route.isMarking) return <LessonList />;
  return (
    <Suspense fallback={<main />}>
      <MarkingScreen link={route.handIn} />
    </Suspense>
  );
}

function LessonList(): ReactElement {
  const { lessons, worksheets } = useShipped();
  const draft = useOwnLesson((state) => state.lesson);
  const isWriting = useOwnLesson(
    ({ lesson, past, future }) => lesson.steps.length + past.length + future.length > 0,
  );
  const open = useLesson((state) => state.lesson);
  const [offered, setOffered] = useState<Lesson>();
  const [handing, setHanding] = useState<Lesson>();
  const homework = useRef<HTMLHeadingElement>(null);
  const lessonsHeading = useRef<HTMLHeadingElement>(null);

  const adopt = (lesson: Lesson): void => {
    if (latestDraft().steps.length > 0) return setOffered(lesson);
    replaceLesson(lesson);
    showEditor();
  };
  const adapt = (lesson: Lesson): ReactElement => (
    <button className="link" aria-label={`Adapt “${lesson.title}”`} onClick={() => adopt(lesson)}>
      <Pencil /> Adapt
    </button>
  );
  const openFile = (file: File): void =>
    void attempt(`${file.name} could not be opened`, async () =>
      adopt((await import("./lesson-in")).lessonIn(await textOf(file))),
    );
  return (
    <main className="reading-screen lessons-screen">
      <h2>Lessons</h2>
      <p className="lead">
        Each step asks for a prediction, plays a live run, and explains it. The controls stay yours
        throughout, and every step has a link of its own.{" "}
        <HelpLink topic="teaching" label="How to teach with them" />
      </p>
      <div className="button-row for-lecturers">
        {isWriting ? (
          <button className="outlined" onClick={() => lessonsHeading.current?.focus()}>
            Built-in lessons
          </button>
        ) : (
          <button className="outlined" onClick={() => addStep() && showEditor()}>
            <Pencil /> Write a lesson
          </button>
        )}
        {worksheets.length > 0 && (
          <button className="outlined" onClick={() => homework.current?.focus()}>
            Worksheets
          </button>
        )}
        <button className="outlined" onClick={() => location.assign("#marking")}>
          <ClipboardCheck /> Mark hand-ins
        </button>
        <FilePicker label="Edit a lesson file…" onPick={openFile} />
        {open && !isVersionOf(draft, open) && (
          <button
            className="outlined"
            onClick={() =>
              draft.steps.length > 0 ? editSteps((steps) => [...steps, ...open.steps]) : adopt(open)
            }
          >
            Copy the steps of “{open.title}”
          </button>
        )}
      </div>
      {isWriting && (
        <>
          <LessonEditor onAdopt={adopt} />
          <h2 ref={lessonsHeading} tabIndex={-1} className="part">
            Built-in lessons
          </h2>
        </>
      )}
      <ul className="cards">
        {lessons.map((lesson, number) => (
          <Card
            key={lesson.id}
            lesson={lesson}
            kind={`Lesson ${number + 1}`}
            pictured={() => picturedRun(lessons, number)}
          >
            <ol className="step-links">
              {lesson.steps.map((step, i) => (
                <li key={i}>
                  <a href={`#lessons/${lesson.id}/${i + 1}`}>
                    <Prose inline text={step.title} />
                  </a>
                </li>
              ))}
            </ol>
            <div className="button-row">{adapt(lesson)}</div>
          </Card>
        ))}
      </ul>
      {worksheets.length > 0 && (
        <>
          <h2 ref={homework} tabIndex={-1} className="part">
            Worksheets
          </h2>
          <p className="lead">
            Each takes about an hour. Students get the questions without the answers, and hand in
            one small file or link. <HelpLink topic="homework" label="How to set homework" />
          </p>
        </>
      )}
      <ul className="cards worksheets">
        {worksheets.map((lesson) => (
          <Card
            key={lesson.id}
            lesson={lesson}
            kind={`Worksheet of ${lesson.steps.filter(({ question }) => question).length} questions`}
            pictured={() => lesson.steps[lesson.steps.length - 1].scenario}
          >
            <div className="button-row">
              <button
                className="outlined"
                aria-label={`Hand out “${lesson.title}”`}
                onClick={() => setHanding(worksheetOf(lesson))}
              >
                Hand out
              </button>
              <button
                className="outlined"
                aria-label={`Mark “${lesson.title}”`}
                onClick={() => void markWith(lesson)}
              >
                Mark
              </button>
              {adapt(lesson)}
            </div>
          </Card>
        ))}
      </ul>
      {handing && (
        <Dialog
          title={`Hand out “${handing.title}”`}
          className="lesson-dialog"
          onClose={() => setHanding(undefined)}
        >
          <p>Give students the link or the file. Neither has the answers.</p>
          <HandOut lesson={handing} />
        </Dialog>
      )}
      {offered && <Replacement lesson={offered} onClose={() => setOffered(undefined)} />}
    </main>
  );
}

async function markWith({ id }: Lesson): Promise<void> {
  await attempt("The marking could not be opened", async () => {
    (await import("./marking-store")).chooseKey(id);
    location.assign("#marking");
  });
}

/** It waits for the editor to be drawn. */
function showEditor(): void {
  setTimeout(() => {
    scrollTo(0, 0);
    document.querySelector<HTMLElement>(".lesson-heading input")?.focus();
  });
}

interface CardProps {
  readonly lesson: Lesson;
  readonly kind: string;
  readonly children: ReactNode;
  pictured(): FullScenario;
}

function Card({ lesson, kind, pictured, children }: CardProps): ReactElement {
  const { id, title, summary = "" } = lesson;
  return (
    <li>
      <CardPicture name={`lessons/${id}`} of={title} subject={() => ({ run: pictured() })} />
      <p className="hint">{kind}</p>
      <h3>
        <a href={`#lessons/${id}/1`}>{title}</a>
      </h3>
      <Prose text={summary} />
      {children}
    </li>
  );
}

/** There is one draft, so another lesson takes its place only when the user says so. */
function Replacement({
  lesson,
  onClose,
}: {
  readonly lesson: Lesson;
  onClose(): void;
}): ReactElement {
  const draft = useOwnLesson((state) => state.lesson);
  const isNew = lesson.steps.length === 0;
  const finish = (change: () => unknown): void => {
    change();
    onClose();
    showEditor();
  };
  return (
    <Dialog title="Replace your own lesson?" className="lesson-dialog" onClose={onClose}>
      <p>
        This browser keeps one draft, which is now “{draft.title}”.{" "}
        {isNew ? "An empty lesson" : `“${lesson.title}”`} would take its place.
      </p>
      <div className="button-row">
        <button className="outlined" onClick={() => saveLesson(draft)}>
          Save mine as a file
        </button>
        {!isNew && (
          <button
            className="outlined"
            onClick={() => finish(() => editSteps((steps) => [...steps, ...lesson.steps]))}
          >
            Add the steps to mine
          </button>
        )}
        <button className="primary" onClick={() => finish(() => replaceLesson(lesson))}>
          Replace
        </button>
      </div>
    </Dialog>
  );
}

/** The run of a lesson's first step, or of its last if an earlier lesson opens with the same run. */
function picturedRun(lessons: readonly Lesson[], number: number): FullScenario {
  const openings = lessons.map(({ steps }) => JSON.stringify(steps[0].scenario));
  const { steps } = lessons[number];
  return steps[openings.indexOf(openings[number]) < number ? steps.length - 1 : 0].scenario;
}
