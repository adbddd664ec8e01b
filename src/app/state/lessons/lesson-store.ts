import { InputError } from "../../../core/errors";
import {
  checkLesson,
  phasesOf,
  type Lesson,
  type LessonStep,
  type Phase,
} from "../../../core/scenario/saved/lesson";
import type { LessonPlace } from "../../../core/scenario/saved/restore";
import { spanOf } from "../scenario/run-times";
import { createStore } from "../store";
import { autoplays, showStart, showTime, usePlayer } from "../view/player-store";
import { attempt } from "../view/message-store";
import { followStep } from "../view/present-store";
import { changesBetween } from "../scenario/changes";
import { forgetHistory, openScenario, useScenario } from "../scenario/scenario-store";
import { siteFile } from "../../browser/site-file";
import {
  chooseHidden,
  chooseHiding,
  showView,
  stageShown,
  useView,
  type ViewState,
} from "../view/view-store";

interface LessonState {
  /** The lesson, step and phase that the link names. */
  readonly place?: LessonPlace;
  /** That lesson, once it has loaded. */
  readonly lesson?: Lesson;
  readonly phase: Phase;
  /** The lesson that was just finished, until its run is changed. Back leads into it again. */
  readonly finished?: Lesson;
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

let listed: readonly { readonly id: string }[] | undefined;

/** Most are in one file. Reading the others, and above all the laboratory's records, would delay a lesson's first wave. */
async function builtInLesson(id: string): Promise<Lesson | undefined> {
  if (!builtIn) {
    listed ??= JSON.parse(await siteFile("lessons.json")) as { id: string }[];
    const found = listed.find((lesson) => lesson.id === id);
    if (found) return checkLesson(found);
  }
  return (await builtInLessons()).find((lesson) => lesson.id === id);
}

async function lessonAt({ lesson, step }: LessonPlace): Promise<Lesson> {
  const found = typeof lesson === "string" ? await builtInLesson(lesson) : lesson;
  if (!found?.steps[step]) throw new InputError("There is no such lesson or step.");
  return found;
}

/** Opens a step with its own scenario. */
export function openStep(place: LessonPlace): Promise<void> {
  return attempt("The lesson could not be opened", async () =>
    goTo(await lessonAt(place), place.step, place.phase),
  );
}

/** Shows a step's texts without opening its scenario, because the link's own scenario may be an edited one. */
export function resumeLesson(place: LessonPlace | undefined): void {
  setLesson({ place, lesson: undefined, finished: undefined });
  followStep();
  if (!place) return;
  forgetHistory();
  const { time, isPlaying } = usePlayer.getState();
  const wanted =
    place.phase ??
    (time === spanOf(useScenario.getState().scenario).start && !isPlaying ? "predict" : "watch");
  if (wanted === "predict") chooseHiding("results");
  void attempt("The lesson could not be opened", async () => {
    const lesson = await lessonAt(place).catch((error: unknown) => {
      if (useLesson.getState().place === place) leaveLesson();
      throw error;
    });
    if (useLesson.getState().place !== place) return;
    enter(lesson, place.step, phasesOf(lesson, place.step).includes(wanted) ? wanted : "watch");
  });
}

/** The run stays on screen. What a worksheet hides of it stays hidden. */
export function leaveLesson(): void {
  if (!useLesson.getState().lesson?.isWorksheet) chooseHidden(undefined);
  setLesson({ place: undefined, lesson: undefined, finished: undefined });
  chooseHiding("named");
}

export function openStepOf({ lesson, place }: LessonState): LessonStep | undefined {
  return place && lesson?.steps[place.step];
}

/** Whether the chart of the open step's study takes the wave's place. It gives the warnings of its own runs. */
export function useIsChartShown(): boolean {
  const hasStudy = useLesson((state) => openStepOf(state)?.study !== undefined);
  return useView((view) => hasStudy && (stageShown(view) ?? "wave") === "wave");
}

/** Whether the run in the controls is another than the open step's own. */
export function useIsRunChanged(): boolean {
  const own = useLesson(openStepOf)?.scenario;
  return useScenario(
    ({ scenario }) =>
      own !== undefined && changesBetween(own, scenario).some(({ path }) => path[0] !== "title"),
  );
}

/** Brings back the step's own run and view. Undo leads to the changed run again. */
export function restoreStep(): void {
  const { lesson, place, phase } = useLesson.getState();
  if (!lesson || !place) return;
  showRunOf(lesson.steps[place.step]);
  showPhase(lesson, place.step, phase);
}

function showRunOf({ scenario, view }: LessonStep): void {
  openScenario(scenario);
  showView({ ...view, loop: false });
}

function goTo(lesson: Lesson, step: number, phase?: Phase): void {
  showRunOf(lesson.steps[step]);
  // Undo would put another step's run under this step's text.
  forgetHistory();
  followStep();
  const own = phasesOf(lesson, step);
  showPhase(lesson, step, own.find((name) => name === phase) ?? own[0]);
}

/** A worksheet's question is to be worked on rather than guessed, so it hides only what it names. */
function hidingIn(lesson: Lesson, step: number, phase: Phase): ViewState["hiding"] {
  if (phase === "explain") return "nothing";
  const isWork = lesson.isWorksheet && lesson.steps[step].question;
  return phase === "predict" && !isWork ? "results" : "named";
}

function enter(lesson: Lesson, step: number, phase: Phase): void {
  const place = { lesson: lesson.id ?? lesson, step, phase };
  setLesson({ lesson, place, phase, finished: undefined });
  chooseHiding(hidingIn(lesson, step, phase));
}

function momentOf({ view }: LessonStep): number {
  const { end } = spanOf(useScenario.getState().scenario);
  return Math.min(view.time ?? end, end);
}

/** "Predict" pauses at the start, "watch" plays the run once, and "explain" pauses at the step's own time. */
function showPhase(lesson: Lesson, step: number, phase: Phase): void {
  enter(lesson, step, phase);
  if (phase === "explain") showTime(momentOf(lesson.steps[step]), false);
  else showStart(phase === "watch");
}

/** Goes straight to the explanation. A run that has not been watched yet plays up to the step's own time. */
export function explainStep(): void {
  const { lesson, place, phase } = useLesson.getState();
  if (!lesson || !place) return;
  showPhase(lesson, place.step, "explain");
  if (phase !== "predict" || !autoplays()) return;
  const explained = useLesson.getState().place;
  const moment = momentOf(lesson.steps[place.step]);
  showStart(true);
  const stop = usePlayer.subscribe(({ time, isPlaying }) => {
    const isOvertaken = !isPlaying || useLesson.getState().place !== explained;
    if (isOvertaken || time >= moment) stop();
    if (!isOvertaken && time >= moment) showTime(moment, false);
  });
}

/**
 * Moves one phase forward or back, into the next or previous step if need be, and past the last out of the lesson.
 * Returns whether there was a lesson to move in.
 */
export function advanceLesson(by: 1 | -1): boolean {
  const { lesson, place, phase, finished } = useLesson.getState();
  const goBackTo = (within: Lesson, step: number): void =>
    goTo(within, step, phasesOf(within, step).at(-1));
  if (!lesson || !place) {
    if (by > 0 || !finished) return false;
    goBackTo(finished, finished.steps.length - 1);
    return true;
  }
  const own = phasesOf(lesson, place.step);
  const next = own[own.indexOf(phase) + by];
  if (next) showPhase(lesson, place.step, next);
  else if (by < 0) {
    if (place.step > 0) goBackTo(lesson, place.step - 1);
  } else if (lesson.steps[place.step + 1]) goTo(lesson, place.step + 1);
  else finish(lesson);
  return true;
}

function finish(lesson: Lesson): void {
  leaveLesson();
  setLesson({ finished: lesson });
  const stop = useScenario.subscribe(({ scenario }, before) => {
    if (scenario === before.scenario) return;
    stop();
    setLesson({ finished: undefined });
  });
}
