import { useEffect, useRef, type ReactElement } from "react";
import { rounded } from "../../core/wording";
import { TimeLine } from "../panels/TimeLine";
import type { Canvas } from "../plots/canvas";
import { MARGINS } from "../plots/figure-style";
import { Plot } from "../plots/Plot";
import { ticksIn } from "../plots/ticks";
import { useRun, watchRun, type ShownRun } from "../run/run-store";
import { useTheme } from "../theme/theme-store";
import { useView } from "../view/view-store";
import { colourScale } from "./coloured-sheet";
import { crestTracks, ghostTracks, type Tracks } from "./crest-tracks";
import { diagramAxes } from "./diagram-axes";
import { RASTER, rasterPainter } from "./raster";
import "./diagram.css";

const WITH_COLOUR_BAR = { ...MARGINS, right: 5.5 };

/** Plotly draws only the axes here. Its heatmap takes longer to draw than a run takes to solve. */
export function SpaceTimePanel(): ReactElement {
  return (
    <section className="panel">
      <div className="panel-title">
        <h2>Space-time diagram</h2>
      </div>
      <Plot
        name="space-time"
        description="u as a colour, with x across and t upwards"
        margins={WITH_COLOUR_BAR}
        paint={paintAxes}
      >
        <Picture />
        <TimeLine direction="up" />
      </Plot>
    </section>
  );
}

function paintAxes(canvas: Canvas): () => void {
  return watchRun(({ info }) => canvas.draw(() => ({ data: [], layout: diagramAxes(info) })));
}

function Picture(): ReactElement {
  const run = useRun((state) => state.run);
  const ghosts = useView((state) => state.ghosts);
  const theme = useTheme((state) => state.theme);
  const raster = useRef<HTMLCanvasElement>(null);
  useEffect(() => (raster.current ? watchRun(rasterPainter(raster.current)) : undefined), [theme]);
  return (
    <div
      className="diagram"
      aria-hidden
      data-state={run?.status.isOver ? "whole" : run?.status.isRough ? "rough" : "growing"}
    >
      <canvas ref={raster} {...RASTER} />
      {run && (
        <svg viewBox="0 0 1000 1000" preserveAspectRatio="none">
          <path className="crest-tracks" d={pathOf(crestTracks(run), run)} />
          {ghosts && <path className="ghost-tracks" d={pathOf(ghostTracks(run), run)} />}
        </svg>
      )}
      {run && <ColourBar run={run} />}
    </div>
  );
}

function pathOf({ x, y }: Tracks, { info: { domain, end } }: ShownRun): string {
  const thousandths = (share: number): number => Math.round(1e4 * share) / 10;
  const steps = x.map((place, i) =>
    place === null
      ? ""
      : `${typeof x[i - 1] === "number" ? "L" : "M"}${thousandths((place - domain.left) / domain.length)} ${thousandths(1 - y[i] / end)}`,
  );
  return steps.join("");
}

function ColourBar({ run }: { readonly run: ShownRun }): ReactElement {
  const { least, most, colours } = colourScale(run);
  const gradient = colours.map((name) => `var(--${name})`).join();
  return (
    <div className="colour-bar" style={{ background: `linear-gradient(to top, ${gradient})` }}>
      {ticksIn([least, most], 5).map((u) => (
        <span key={u} style={{ bottom: `${(100 * (u - least)) / (most - least)}%` }}>
          {rounded(u, 3).replace(/^-/, "−")}
        </span>
      ))}
    </div>
  );
}
