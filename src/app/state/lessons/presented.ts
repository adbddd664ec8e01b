// What is on the screen while presenting, apart from the lesson's card.
import type { LessonStep } from "../../../core/scenario/saved/lesson";
import { showPanels, showSliders, usePresenter } from "../view/present-store";
import {
  isHidden,
  openPanels,
  stageShown,
  stages,
  useView,
  type Stage,
  type ViewState,
} from "../view/view-store";
import { openStepOf, useLesson } from "./lesson-store";

const SPEAKS_OF_DIAGRAM = /diagram|space[-–\s]?time|\btracks?\b|\bruler\b/i;

/** What a step without `plots` speaks of: the panel that it names, and the diagram if its words name that. */
function spokenOf({ view, predict, watch, explain, study }: LessonStep): Stage[] {
  if (view.stage === "wave" || study !== undefined) return ["wave"];
  const speaksOf = {
    wave: true,
    diagram: SPEAKS_OF_DIAGRAM.test(`${predict} ${watch} ${explain}`),
    panel: view.panel !== undefined,
  };
  return stages.filter((plot) => speaksOf[plot]);
}

/** The large plot, and then those beside it. `showsPanels` is the presenter's wish for all of them or for none. */
export function presentedPlots(view: ViewState, step?: LessonStep, showsPanels?: boolean): Stage[] {
  const wanted = showsPanels ? stages : (view.plots ?? (step ? spokenOf(step) : []));
  const isOpen = {
    wave: true,
    diagram: !isHidden("diagram", view),
    panel: showsPanels ? openPanels(view).length > 0 : !isHidden(view.panel, view),
  };
  const open = stages.filter(
    (plot) => isOpen[plot] && (wanted.includes(plot) || (plot === "diagram" && view.ruler)),
  );
  const large = stageShown(view) ?? (view.plots && open.at(0)) ?? "wave";
  return [large, ...(showsPanels === false ? [] : open.filter((plot) => plot !== large))];
}

export function togglePanels(): void {
  const step = openStepOf(useLesson.getState());
  const { showsPanels } = usePresenter.getState();
  showPanels(presentedPlots(useView.getState(), step, showsPanels).length === 1);
}

/** The sliders that a view names are there from the start. */
export function hasSliders({ controls }: ViewState, showsSliders?: boolean): boolean {
  return showsSliders ?? Boolean(controls?.length);
}

export function toggleSliders(): void {
  showSliders(!hasSliders(useView.getState(), usePresenter.getState().showsSliders));
}
