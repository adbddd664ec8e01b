import { unlessRefused } from "../../../core/errors";
import { limits } from "../../../core/limits";
import { checkDraft, type Lesson, type LessonStep } from "../../../core/scenario/saved/lesson";
import { createStore } from "../store";
import { showMessage } from "../view/message-store";
import { useRun } from "../run/run-store";
import { followStored, readStored, store } from "../../browser/storage";
import { currentView } from "../view/view-store";

const STORAGE_KEY = "wavetank-lesson";
const EMPTY: Lesson = { title: "My lesson", steps: [] };

/** The draft that all tabs share, or `undefined` if it cannot be read, as when a newer version wrote it. */
function storedDraft(): Lesson | undefined {
  const stored = readStored(STORAGE_KEY) as Partial<Lesson> | null;
  if (Array.isArray(stored?.steps) && stored.steps.length > 0)
    return unlessRefused(() => checkDraft(stored));
  return { ...EMPTY, ...(typeof stored?.title === "string" && { title: stored.title }) };
}

/**
 * The lesson that the user is writing. It is saved in the browser's storage, and `isUnsaved` says that saving
 * failed.
 */
const [useOwnLesson, setOwnLesson] = createStore({
  lesson: storedDraft() ?? EMPTY,
  isUnsaved: false,
});
export { useOwnLesson };

/** Storage is read again, because another tab may have changed the draft. */
function latestDraft(): Lesson {
  const { lesson, isUnsaved } = useOwnLesson.getState();
  return (isUnsaved ? undefined : storedDraft()) ?? lesson;
}

/** Keeps the store up to date with what other tabs write. Returns how to stop. */
export function followDraft(): () => void {
  const update = (): void => setOwnLesson({ lesson: latestDraft() });
  update();
  return followStored(STORAGE_KEY, update);
}

/** Returns the changed lesson, unless that would be too long. */
export function editLesson(change: (lesson: Lesson) => Partial<Lesson>): Lesson | void {
  const latest = latestDraft();
  const lesson = { ...latest, ...change(latest) };
  if (lesson.steps.length > limits.lessonSteps)
    return showMessage(`A lesson can have at most ${limits.lessonSteps} steps.`, "refused");
  const isKept = storedDraft() !== undefined && store(STORAGE_KEY, lesson);
  setOwnLesson({ lesson, isUnsaved: !isKept });
  return lesson;
}

export function editSteps(change: (steps: readonly LessonStep[]) => LessonStep[]): Lesson | void {
  return editLesson(({ steps }) => ({ steps: change(steps) }));
}

export const UNSAVED_WARNING =
  "This browser could not keep the lesson, so save it as a file before you close the tab.";

export function addViewAsStep(): void {
  const scenario = useRun.getState().run?.scenario;
  if (!scenario) return;
  const lesson = editSteps((steps) => [
    ...steps,
    {
      title: scenario.title ?? `Step ${steps.length + 1}`,
      predict: "",
      watch: "",
      explain: "",
      scenario,
      view: currentView(),
    },
  ]);
  if (!lesson) return;
  const added = `Added as step ${lesson.steps.length} of your lesson. Write its question and hand it out under Lessons.`;
  if (useOwnLesson.getState().isUnsaved) showMessage(`${added} ${UNSAVED_WARNING}`, "refused");
  else showMessage(added);
}
