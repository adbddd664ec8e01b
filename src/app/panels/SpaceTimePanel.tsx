import type { ReactElement } from "react";
import type { Canvas, Figure } from "../plots/canvas";
import { MARGINS, axis } from "../plots/figure-style";
import { Plot } from "../plots/Plot";
import { useRun, watchRun, type ShownRun } from "../run/run-store";
import { token } from "../theme/theme-store";
import { useView } from "../view/view-store";
import { colouredSheet } from "./coloured-sheet";
import { crestTracks, ghostTracks } from "./crest-tracks";
import { TimeLine } from "./TimeLine";

const WITH_COLOUR_BAR = { ...MARGINS, right: 5.5 };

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
        restMilliseconds={400}
        paint={paintDiagram}
      >
        <TimeLine direction="up" />
      </Plot>
    </section>
  );
}

function paintDiagram(canvas: Canvas): () => void {
  const draw = (run?: ShownRun): void => run && canvas.draw(() => diagram(run));
  const stops = [
    watchRun(draw),
    useView.subscribe((now, before) => now.ghosts !== before.ghosts && draw(useRun.getState().run)),
  ];
  return () => stops.forEach((stop) => stop());
}

function diagram(run: ShownRun): Figure {
  const { domain, end } = run.info;
  const { x, y, z, least, most, colorscale } = colouredSheet(run, 480, 2);
  return {
    data: [
      {
        type: "heatmap",
        x,
        // A single row would be drawn one unit of time tall.
        ...(y.length > 1 ? { y } : { y0: 0, dy: end / 200 }),
        z,
        zmin: least,
        zmax: most,
        zsmooth: "fast",
        colorscale,
        colorbar: {
          thickness: 10,
          outlinewidth: 1,
          outlinecolor: token("line"),
          xpad: 4,
          ypad: 0,
          nticks: 5,
          exponentformat: "power",
        },
      },
      { ...crestTracks(run), mode: "lines", line: { color: token("track"), width: 1 } },
      {
        ...(useView.getState().ghosts ? ghostTracks(run) : { x: [], y: [] }),
        mode: "lines",
        line: { color: token("third"), width: 1.5, dash: "dot" },
      },
    ],
    layout: {
      xaxis: {
        ...axis("<i>x</i>", [domain.left, domain.left + domain.length]),
        showgrid: false,
        mirror: true,
      },
      yaxis: { ...axis("<i>t</i>", [0, end]), showgrid: false, mirror: true },
    },
  };
}
