import { ExternalLink } from "lucide-react";
import { lazy, useState, type ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import type { Route } from "../../browser/route";
import { openStepOf, useLesson } from "../../state/lessons/lesson-store";
import { currentAddress } from "../../state/link/address";
import {
  isHidden,
  stageShown,
  useView,
  type Stage,
  type ViewState,
} from "../../state/view/view-store";
import { ErrorBoundary } from "../../ui/ErrorBoundary";
import { EquationHeading } from "../simulate/equation/EquationHeading";
import { KeyList } from "../simulate/KeyList";
import { LessonCard } from "../simulate/LessonCard";
import { Notices } from "../simulate/Notices";
import { PlayerBar } from "../simulate/player/PlayerBar";
import { StagePlot } from "../simulate/StagePlot";
import { GaugeImport } from "../simulate/tank/TankParts";
import "./embed.css";

const ChosenControls = lazy(async () => ({
  default: (await import("../simulate/ChosenControls")).ChosenControls,
}));

/** The simulator as a figure in another page: the plots and sliders that its link names, and the player. */
export function EmbedScreen({ route }: { readonly route: Route }): ReactElement {
  const step = useLesson(openStepOf);
  const controls = useChoice("controls", route);
  const plots = useChoice("plots", route);
  const shown = useView(useShallow((view) => plotsShown(plots, view)));
  const looks: Record<string, unknown> = {
    embed: true,
    "in-lesson": step,
    "with-chosen-plots": plots,
    "with-several-plots": shown.length > 1,
    "with-steps-sliders": step && String(controls) === String(step.view.controls),
  };
  return (
    <main
      className={Object.keys(looks)
        .filter((look) => looks[look])
        .join(" ")}
    >
      <LessonCard />
      <EquationHeading>
        <button
          className="link"
          aria-label="Open in Wavetank"
          onClick={() => open(currentAddress(), "_blank", "noopener")}
        >
          <span>
            Open <span className="where">in Wavetank</span>
          </span>
          <ExternalLink />
        </button>
      </EquationHeading>
      <div className="embed-plots" data-count={shown.length}>
        {shown.map((plot) => (
          <StagePlot key={plot} plot={plot} />
        ))}
      </div>
      <PlayerBar />
      <ErrorBoundary what="The sliders">
        {controls && <ChosenControls names={controls} skipsMissing={step !== undefined} />}
      </ErrorBoundary>
      <Notices />
      <KeyList />
      <GaugeImport />
    </main>
  );
}

/** The chosen plots that a lesson does not hide. Without any, it is the plot that the link enlarges. */
function plotsShown(chosen: readonly Stage[] = [], view: ViewState): Stage[] {
  const open = chosen.filter(
    (plot) => plot === "wave" || !isHidden(plot === "panel" ? view.panel : plot, view),
  );
  return open.length > 0 ? open : [stageShown(view) ?? "wave"];
}

/** Each step of a lesson brings its own view. What the embed's author chose in place of it holds for them all. */
function useChoice<Field extends "controls" | "plots">(
  field: Field,
  route: Route,
): ViewState[Field] {
  const now = useView((state) => state[field]);
  const present = { route, choice: now, step: useLesson(({ place }) => place?.step) };
  // Each address that is opened has a route of its own.
  const [first, setFirst] = useState(present);
  if (first.route !== route) setFirst(present);
  const isAuthors = useLesson(({ lesson }) => {
    const step = first.step === undefined ? undefined : lesson?.steps[first.step];
    const own = step?.view[field] ?? [];
    return step && String(first.choice?.toSorted() ?? "") !== String(own.toSorted());
  });
  return (isAuthors ? first.choice : undefined) ?? now;
}
