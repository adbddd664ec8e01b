import { RulerDimensionLine } from "lucide-react";
import { lazy, type ReactElement } from "react";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { IconButton } from "../../../ui/IconButton";
import { HelpLink } from "../../../ui/HelpLink";
import { TimeLine } from "../player/TimeLine";
import type { Plotter } from "../../../plots/plotter";
import { MARGINS } from "../../../plots/figure-style";
import { Plot } from "../../../plots/Plot";
import { useRun, watchRun } from "../../../state/run/run-store";
import { useShownName } from "../../../state/run/shown-curve";
import { ErrorBoundary } from "../../../ui/ErrorBoundary";
import { HiddenNote } from "../wave/HiddenNote";
import { StageButton } from "../wave/StageButton";
import { useHidden, useView } from "../../../state/view/view-store";
import { ZoomArea } from "../../../plots/zoom/ZoomArea";
import { ZoomButtons } from "../../../plots/zoom/ZoomButtons";
import { diagramAxes, diagramLayout, shownDiagramAxes } from "./diagram-axes";
import { diagramGestures } from "./diagram-gestures";
import { diagramReading } from "./diagram-reading";
import { DiagramImage } from "./DiagramImage";
import { rulerText, toggleRuler } from "./ruler-ends";
import "./diagram.css";

const Ruler = lazy(async () => ({ default: (await import("./Ruler")).Ruler }));

const WITH_COLOUR_BAR = { ...MARGINS, right: 5.5 };

/** Plotly draws only the axes here. Its heatmap takes longer to draw than a run takes to solve. */
export function SpaceTimePanel(): ReactElement {
  const run = useRun((state) => state.run);
  const zoom = useView((state) => state.zoom);
  const ruler = useView((state) => state.ruler);
  const axes = run && diagramAxes(run, zoom);
  const name = useShownName();
  const hasChoice = run !== undefined && run.info.curves.length > 1;
  const isCovered = useHidden("diagram");
  return (
    <section className={isCovered ? "panel covered" : "panel"}>
      {isCovered && <HiddenNote />}
      <div className="panel-title">
        <h2 className={ruler && "spoken-only"}>Space-time diagram{hasChoice && ` of ${name}`}</h2>
        {ruler && axes && (
          <output className="ruler-reading" aria-label="The ruler reads">
            {rulerText(ruler, axes).map((text, i) => (
              <span key={i}>{text} </span>
            ))}
          </output>
        )}
        <IconButton
          icon={RulerDimensionLine}
          label="Ruler"
          title="Ruler (M): drag between two points, to read distance, time and speed"
          aria-pressed={ruler !== undefined}
          onClick={toggleRuler}
        />
        <HelpLink isIcon label="About the diagram" topic="panels/space-time-diagram" />
        <StageButton stage="diagram" what="the diagram" />
      </div>
      <Plot
        name="space-time"
        description={`${name} as a colour, with ${inOwnNames(run?.scenario, "x across and t upwards")}`}
        margins={WITH_COLOUR_BAR}
        paint={paintAxes}
      >
        {run && axes && <DiagramImage run={run} axes={axes} />}
        <ZoomArea
          label="The diagram"
          className={ruler ? "measuring" : ""}
          gestures={diagramGestures}
        >
          <TimeLine direction="up" />
          <ErrorBoundary what="The ruler">
            {ruler && axes && <Ruler ends={ruler} axes={axes} />}
          </ErrorBoundary>
        </ZoomArea>
        <ZoomButtons plot="diagram" axes={shownDiagramAxes} />
      </Plot>
    </section>
  );
}

function paintAxes(plotter: Plotter): () => void {
  const draw = (): void => {
    const { run } = useRun.getState();
    if (!run) return;
    const axes = diagramAxes(run, useView.getState().zoom);
    plotter.draw(() => ({
      data: [],
      layout: diagramLayout(run, axes),
      holdsOwnAxes: true,
      read: (x, t) => diagramReading(run, axes[0].shown, x, t),
    }));
  };
  const stops = [watchRun(draw), useView.subscribe(draw)];
  return () => stops.forEach((stop) => stop());
}
