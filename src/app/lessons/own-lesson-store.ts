import { create } from "zustand";
import { unlessRefused } from "../../core/errors";
import { limits } from "../../core/limits";
import { checkLesson, type Lesson, type LessonStep } from "../../core/scenario/lesson";
import { say } from "../run/message-store";
import { useRun } from "../run/run-store";
import { readStored, store } from "../shell/storage";
import { currentView } from "../view/view-store";

const STORAGE_KEY = "wavetank-lesson";

/** The lesson that a lecturer is making. It is kept in this browser between visits. */
export const useOwnLesson = create<Lesson>(
  () =>
    unlessRefused(() => checkLesson(readStored(STORAGE_KEY))) ?? { title: "My lesson", steps: [] },
);

useOwnLesson.subscribe((lesson) => store(STORAGE_KEY, lesson));

export function editSteps(change: (steps: readonly LessonStep[]) => LessonStep[]): void {
  useOwnLesson.setState(({ steps }) => ({ steps: change(steps) }));
}

export function addViewAsStep(): void {
  const scenario = useRun.getState().run?.scenario;
  const count = useOwnLesson.getState().steps.length + 1;
  if (!scenario) return;
  if (count > limits.lessonSteps)
    return say(`A lesson can have at most ${limits.lessonSteps} steps.`, "refused");
  editSteps((steps) => [
    ...steps,
    {
      title: scenario.title ?? `Step ${count}`,
      predict: "",
      watch: "",
      explain: "",
      scenario,
      view: currentView(),
    },
  ]);
  say(`Added as step ${count} of your lesson. Write its question and hand it out under Lessons.`);
}
