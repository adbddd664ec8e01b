import { unlessRefused } from "../../../core/errors";
import { finished } from "../../../core/homework/draft";
import { limits } from "../../../core/limits";
import { checkDraft, type Lesson, type LessonStep } from "../../../core/scenario/saved/lesson";
import { forStudents, worksheetOf } from "../../../core/scenario/saved/worksheet";
import { createStore } from "../store";
import { showMessage } from "../view/message-store";
import { followStored, forget, keyInThisCopy, readStored, store } from "../../browser/storage";
import { changesBetween } from "../scenario/changes";
import { UNDO_DEPTH } from "../scenario/history";
import { leaveLesson, openStep, resumeLesson, useLesson } from "./lesson-store";

/** Earlier versions kept one draft for all copies. The first copy to change it takes it over. */
const SHARED_KEY = "wavetank-lesson";
const STORAGE_KEY = keyInThisCopy(SHARED_KEY);
export const EMPTY_LESSON: Lesson = { title: "My lesson", steps: [] };
/** Typing in one field is undone together, up to a pause of this length. */
const TYPING_MILLISECONDS = 2000;

/** What storage held when it was last read or written here. Checking it again at each key would slow a long lesson. */
let known: { text: string; lesson?: Lesson } | undefined;

/** The draft that all tabs share, or `undefined` if it cannot be read, as when a newer version wrote it. */
function storedDraft(): Lesson | undefined {
  const own = readStored(STORAGE_KEY);
  const stored = (own ?? readStored(SHARED_KEY)) as Partial<Lesson> | null;
  const text = JSON.stringify(stored);
  if (known?.text !== text) {
    const lesson =
      Array.isArray(stored?.steps) && stored.steps.length > 0
        ? unlessRefused(() => checkDraft(stored))
        : { ...EMPTY_LESSON, ...(typeof stored?.title === "string" && { title: stored.title }) };
    known = { text, lesson };
  }
  return known.lesson;
}

interface Draft {
  /** It has all its answers. `isWorksheet` says that it is handed out without them. */
  readonly lesson: Lesson;
  /** Saving it in the browser's storage failed. */
  readonly isUnsaved: boolean;
  /** What Undo and Redo lead to, nearest last. */
  readonly past: readonly Lesson[];
  readonly future: readonly Lesson[];
  /** The step that is unfolded in the editor. */
  readonly unfolded?: number;
}

/** The lesson that the user is writing. */
const [useOwnLesson, setOwnLesson] = createStore<Draft>({
  lesson: storedDraft() ?? EMPTY_LESSON,
  isUnsaved: false,
  past: [],
  future: [],
});
export { useOwnLesson };

let typing: { field: string; at: number } | undefined;

/** Storage is read again, because another tab may have changed the draft. That change is a step of undo like any other. */
export function latestDraft(): Lesson {
  const { lesson, isUnsaved, past } = useOwnLesson.getState();
  const latest = (isUnsaved ? undefined : storedDraft()) ?? lesson;
  if (latest !== lesson) {
    typing = undefined;
    setOwnLesson({ lesson: latest, past: [...past, lesson].slice(-UNDO_DEPTH), future: [] });
    reviseOpenLesson(lesson, latest);
  }
  return latest;
}

/** Keeps the store up to date with what other tabs write. Returns how to stop. */
export function followDraft(): () => void {
  latestDraft();
  return followStored(STORAGE_KEY, latestDraft);
}

function keep(lesson: Lesson, history: Pick<Draft, "past" | "future">): void {
  const before = useOwnLesson.getState().lesson;
  const isFirst = readStored(STORAGE_KEY) === null;
  const isKept = storedDraft() !== undefined && store(STORAGE_KEY, lesson);
  if (isKept) known = { text: JSON.stringify(lesson), lesson };
  if (isKept && isFirst) forget(SHARED_KEY);
  setOwnLesson({ lesson, isUnsaved: !isKept, ...history });
  reviseOpenLesson(before, lesson);
}

/** Returns the changed lesson, unless that would be too long. `field` names the field, if the change is typing. */
export function editLesson(
  change: (lesson: Lesson) => Partial<Lesson>,
  field?: string,
): Lesson | void {
  const latest = latestDraft();
  const lesson = { ...latest, ...change(latest) };
  if (lesson.steps.length > limits.lessonSteps)
    return showMessage(`A lesson can have at most ${limits.lessonSteps} steps.`, "refused");
  const at = performance.now();
  const continues = field && field === typing?.field && at - typing.at < TYPING_MILLISECONDS;
  typing = field === undefined ? undefined : { field, at };
  const { past } = useOwnLesson.getState();
  keep(lesson, { past: continues ? past : [...past, latest].slice(-UNDO_DEPTH), future: [] });
  return lesson;
}

export function editSteps(
  change: (steps: readonly LessonStep[]) => readonly LessonStep[],
  field?: string,
): Lesson | void {
  return editLesson(({ steps }) => ({ steps: change(steps) }), field);
}

export function editStep(index: number, change: Partial<LessonStep>, field?: string): void {
  editSteps(
    (steps) => steps.map((own, i) => (i === index ? { ...own, ...change } : own)),
    field && `${index} ${field}`,
  );
}

/** Makes a copy of a lesson the draft. */
export function replaceLesson({ title, summary, isWorksheet, steps }: Lesson): void {
  editLesson(() => ({ title, summary, isWorksheet, steps }));
  unfoldStep(undefined);
}

export function unfoldStep(unfolded: number | undefined): void {
  setOwnLesson({ unfolded });
}

export function undoLessonEdit(): void {
  const lesson = latestDraft();
  const { past, future } = useOwnLesson.getState();
  const earlier = past.at(-1);
  typing = undefined;
  if (earlier) keep(earlier, { past: past.slice(0, -1), future: [...future, lesson] });
}

export function redoLessonEdit(): void {
  const lesson = latestDraft();
  const { past, future } = useOwnLesson.getState();
  const later = future.at(-1);
  typing = undefined;
  if (later) keep(later, { past: [...past, lesson], future: future.slice(0, -1) });
}

export const UNSAVED_WARNING =
  "This browser could not keep the lesson, so save it as a file before you close the tab.";

/** The draft as students get it. */
export function handedOut(draft: Lesson): Lesson {
  return forStudents(finished(draft));
}

/** Whether a lesson has the words and runs of the draft, or of its worksheet. */
export function isVersionOf(draft: Lesson, lesson: Lesson): boolean {
  const own = lesson.isWorksheet ? worksheetOf(finished(draft)) : finished(draft);
  return own.title === lesson.title && changesBetween(own.steps, lesson.steps).length === 0;
}

/** The versions that were corrected while open. The browser's Back leads to the address of one of them. */
const outdated: Lesson[] = [];

/** A correction of the draft reaches the simulator, if the draft is open there. */
function reviseOpenLesson(before: Lesson, after: Lesson): void {
  const { lesson, place } = useLesson.getState();
  const open = typeof place?.lesson === "object" ? place.lesson : lesson;
  if (!open || !place || !isVersionOf(before, open) || isVersionOf(after, open)) return;
  // Another lesson has taken the draft's place, and the open one has not been corrected.
  const isShared = (step: LessonStep): boolean =>
    before.steps.some(({ scenario }) => scenario === step.scenario);
  if (after.title !== before.title && !after.steps.some(isShared)) return;
  if (after.steps.length === 0) return leaveLesson();
  outdated.push(before);
  addEventListener("hashchange", reviseOnReturn);
  const old = before.steps[place.step];
  const moved = after.steps.indexOf(old);
  const step = moved >= 0 ? moved : Math.min(place.step, after.steps.length - 1);
  const { scenario, view, study } = after.steps[step];
  const revised = { lesson: handedOut(after), step, phase: place.phase };
  const isSameRun = scenario === old.scenario && view === old.view && study === old.study;
  if (isSameRun) resumeLesson(revised);
  else void openStep(revised);
}

function reviseOnReturn(): void {
  if (/^#(lessons|marking)$/.test(location.hash)) return;
  for (const version of outdated.splice(0)) reviseOpenLesson(version, latestDraft());
  outdated.length = 0;
  removeEventListener("hashchange", reviseOnReturn);
}
