import { InputError } from "../../../core/errors";
import type { Lesson } from "../../../core/scenario/saved/lesson";
import type { LessonPlace } from "../../../core/scenario/saved/restore";
import { createStore } from "../store";
import { showTime, usePlayer } from "../view/player-store";
import { attempt } from "../view/message-store";
import { openScenario, useScenario } from "../scenario/scenario-store";
import { valueOf } from "../scenario/derived";
import { siteFile } from "../../browser/site-file";
import { hideAnswer, showView } from "../view/view-store";

export const phases = ["predict", "watch", "explain"] as const;
export type Phase = (typeof phases)[number];

interface LessonState {
  /** The lesson and step that the link names. */
  readonly place?: LessonPlace;
  /** That lesson, once it has loaded. */
  readonly lesson?: Lesson;
  readonly phase: Phase;
}

const [useLesson, setLesson] = createStore<LessonState>({ phase: "predict" });
export { useLesson };

let builtIn: readonly Lesson[] | undefined;

/** The lessons that come with Wavetank, loaded when first wanted. */
export async function builtInLessons(): Promise<readonly Lesson[]> {
  builtIn ??= await (
    await import("../../../core/experiments/built-in-lessons")
  ).readLessons(siteFile);
  return builtIn;
}

async function lessonAt({ lesson, step }: LessonPlace): Promise<Lesson> {
  const found =
    typeof lesson === "string" ? (await builtInLessons()).find(({ id }) => id === lesson) : lesson;
  if (!found?.steps[step]) throw new InputError("There is no such lesson or step.");
  return found;
}

/** Opens a step with its own scenario. */
export function openStep(place: LessonPlace): Promise<void> {
  return attempt("The lesson could not be opened", async () =>
    goTo(await lessonAt(place), place.step, "first"),
  );
}

/** Shows a step's texts without opening its scenario, because the link's own scenario may be an edited one. */
export function resumeLesson(place: LessonPlace | undefined): void {
  setLesson({ place, lesson: undefined });
  if (!place) return;
  const { time, isPlaying } = usePlayer.getState();
  void attempt("The lesson could not be opened", async () => {
    const lesson = await lessonAt(place);
    if (useLesson.getState().place !== place) return;
    const phase =
      phasesOf(lesson, place.step).find(
        (name) => name !== "predict" || (time === 0 && !isPlaying),
      ) ?? "watch";
    setLesson({ lesson, phase });
    hideAnswer(phase === "predict");
  });
}

export function leaveLesson(): void {
  setLesson({ place: undefined, lesson: undefined });
  hideAnswer(false);
}

/** A step always has something to watch; it may lack a question or an explanation. */
export function phasesOf({ steps }: Lesson, step: number): Phase[] {
  return phases.filter((phase) => phase === "watch" || steps[step][phase] !== "");
}

function goTo(lesson: Lesson, step: number, which: "first" | "last"): void {
  const { scenario, view } = lesson.steps[step];
  openScenario(scenario);
  showView({ ...view, loop: false });
  setLesson({ lesson, place: { lesson: lesson.id ?? lesson, step } });
  const own = phasesOf(lesson, step);
  showPhase(own[which === "first" ? 0 : own.length - 1]);
}

/** "Predict" pauses at t = 0, "watch" plays the run once, and "explain" pauses at the step's own time. */
function showPhase(phase: Phase): void {
  const { lesson, place } = useLesson.getState();
  const { scenario } = useScenario.getState();
  const end = valueOf(scenario, scenario.end) ?? 0;
  const moment = (place && lesson?.steps[place.step].view.time) ?? end;
  setLesson({ phase });
  hideAnswer(phase === "predict");
  showTime(phase === "explain" ? moment : 0, phase === "watch");
}

/** Moves one phase forward or back, into the next or previous step if need be. Returns whether a lesson is open. */
export function advanceLesson(by: 1 | -1): boolean {
  const { lesson, place, phase } = useLesson.getState();
  if (!lesson || !place) return false;
  const own = phasesOf(lesson, place.step);
  const next = own[own.indexOf(phase) + by];
  if (next) showPhase(next);
  else if (lesson.steps[place.step + by]) goTo(lesson, place.step + by, by > 0 ? "first" : "last");
  return true;
}
