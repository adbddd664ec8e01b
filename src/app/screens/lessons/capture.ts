import { decodeLink, encodeLink } from "../../../core/scenario/saved/link";
import type { LessonStep } from "../../../core/scenario/saved/lesson";
import { currentHash, openLink, returnToSimulator, useRoute } from "../../state/link/address";
import { useLesson } from "../../state/lessons/lesson-store";
import {
  UNSAVED_WARNING,
  editStep,
  editSteps,
  latestDraft,
  unfoldStep,
  useOwnLesson,
} from "../../state/lessons/own-lesson-store";
import { retake } from "../../state/lessons/retake-store";
import { useRun } from "../../state/run/run-store";
import { useScenario } from "../../state/scenario/scenario-store";
import { showMessage } from "../../state/view/message-store";
import { currentView, stageShown, useView } from "../../state/view/view-store";

type Shown = Pick<LessonStep, "scenario" | "view" | "study">;

/** The study on the Studies screen, or else what the simulator shows, which in a lesson may be a study too. */
function whatIsShown(): Shown | void {
  if (useRoute.getState().route.screen === "studies") {
    if (!/^#studies\/v\d/.test(currentHash()))
      return showMessage("Open a study first, and then add it.", "refused");
    const { scenario, study } = decodeLink(currentHash());
    return { scenario, view: {}, study };
  }
  const { lesson, place } = useLesson.getState();
  const step = place && lesson?.steps[place.step];
  if (step?.study !== undefined && (stageShown(useView.getState()) ?? "wave") === "wave")
    return { scenario: step.scenario, view: currentView(), study: step.study };
  const { run } = useRun.getState();
  const edited = useScenario.getState();
  const { scenario } = run?.opening === edited.opening ? run : edited;
  return { scenario, view: currentView(), study: undefined };
}

/** Adds what is shown as the last step. Returns its number, from 1. */
export function addStep(): number | void {
  const shown = whatIsShown();
  if (!shown) return;
  const lesson = editSteps((steps) => {
    const title = shown.scenario.title ?? `Step ${steps.length + 1}`;
    return [...steps, { title, predict: "", watch: "", explain: "", ...shown }];
  });
  if (!lesson) return;
  unfoldStep(lesson.steps.length - 1);
  return lesson.steps.length;
}

export function addViewAsStep(): void {
  const number = addStep();
  if (!number) return;
  const added = `Added as step ${number} of your lesson. Write its question and hand it out under Lessons.`;
  if (useOwnLesson.getState().isUnsaved) showMessage(`${added} ${UNSAVED_WARNING}`, "refused");
  else showMessage(added);
}

/** Opens a step's run or study to be changed, with nothing hidden. With `asStudy`, a run goes to the list of studies. */
export function beginRetake(index: number, asStudy = false): void {
  const { scenario, view, study } = latestDraft().steps[index];
  retake(index);
  if (study !== undefined) return location.assign(`#${encodeLink({ scenario, view: {}, study })}`);
  openLink({ scenario, view: { ...view, hide: undefined } });
  if (asStudy) location.assign("#studies");
  else returnToSimulator();
}

/** Puts what is shown in the step. What the step hides stays hidden. */
export function keepRetake(index: number): void {
  const shown = whatIsShown();
  if (!shown) return;
  const hide = shown.view.hide ?? latestDraft().steps.at(index)?.view.hide;
  editStep(index, { ...shown, view: { ...shown.view, hide } });
  endRetake();
}

export function endRetake(): void {
  retake(undefined);
  location.assign("#lessons");
}
