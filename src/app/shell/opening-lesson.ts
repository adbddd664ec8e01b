import { loadLessonCard } from "../screens/simulate/LessonCard";
import { useLesson } from "../state/lessons/lesson-store";
import { useRoute } from "../state/link/address";
import { useScenario } from "../state/scenario/scenario-store";

/** On a slow connection the page is shown after this long, with or without its lesson. */
const PATIENCE_MILLISECONDS = 1500;

/**
 * Waits for the lesson that the page opens on, if any, and for the code of its card. The card lies above the wave, and
 * would push it down if it came later. `opened` settles once the address has been read.
 */
export async function awaitOpeningLesson(opened: Promise<void>): Promise<void> {
  const isFetchingStep = useScenario.getState().opening === 0;
  const isSimulating = useRoute.getState().route.screen === "simulate";
  if (!isSimulating || !(isFetchingStep || useLesson.getState().place)) return;
  // The card itself reports a failure to load.
  const loaded = Promise.allSettled([loadLessonCard(), opened.then(lessonSettled)]);
  const overdue = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  await Promise.race([loaded, overdue]);
}

function lessonSettled(): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      const { lesson, place } = useLesson.getState();
      if (place && !lesson) return;
      stop();
      resolve();
    };
    const stop = useLesson.subscribe(check);
    check();
  });
}
