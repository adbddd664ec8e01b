import type { LessonPlace, Link } from "../../../core/scenario/saved/restore";
import { isEmbedded } from "../../browser/route";
import { readStored, store } from "../../browser/storage";
import { useLesson } from "../lessons/lesson-store";
import { FIRST_LESSON } from "../scenario/first-scenes";
import { useScenario } from "../scenario/scenario-store";
import { createStore } from "../store";
import { usePresenter } from "../view/present-store";
import { needsAllControls } from "./needs-controls";

const STORAGE_KEY = "wavetank-unfolded";

interface FoldState {
  /** Whether the user has asked for all the controls. That lasts from visit to visit. */
  readonly isChosen: boolean;
  /** Whether what was last opened uses them. */
  readonly isNeeded: boolean;
}

const [useFold, setFold] = createStore<FoldState>({
  isChosen: readStored(STORAGE_KEY) === true,
  isNeeded: false,
});
export { useFold };

/** Whether the simulator shows only its first controls. An embed and a presentation have layouts of their own. */
export function useIsFolded(): boolean {
  const isPresenting = usePresenter((state) => state.isPresenting);
  return (
    useFold(({ isChosen, isNeeded }) => !isChosen && !isNeeded) && !isPresenting && !isEmbedded
  );
}

export function chooseUnfolded(isChosen: boolean): void {
  store(STORAGE_KEY, isChosen);
  setFold({ isChosen, isNeeded: false });
}

export function unfoldFor(link: Link): void {
  setFold({ isNeeded: link.place ? namesControls(link.place) : needsAllControls(link) });
}

/** A lesson may name any control, except the first, which is written for the first view. */
function namesControls({ lesson }: LessonPlace): boolean {
  return lesson !== FIRST_LESSON.id;
}

/** Follows the lessons, and gauges, which can arrive in a dropped file. */
export function unfoldWhenNeeded(): void {
  useLesson.subscribe(({ place }, before) => {
    if (place && place.lesson !== before.place?.lesson) setFold({ isNeeded: namesControls(place) });
  });
  useScenario.subscribe(({ scenario }, before) => {
    if (scenario.gauges?.length && !before.scenario.gauges?.length) setFold({ isNeeded: true });
  });
}
