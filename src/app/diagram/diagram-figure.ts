import heatmap from "plotly.js/lib/heatmap";
import { FRAME_INTERVALS } from "../../worker/messages";
import type { Figure } from "../plots/canvas";
import { Plotly } from "../plots/plotly";
import type { ShownRun } from "../run/run-store";
import { token } from "../theme/theme-store";
import { useView } from "../view/view-store";
import { colouredSheet } from "./coloured-sheet";
import { crestTracks, ghostTracks } from "./crest-tracks";
import { diagramAxes } from "./diagram-axes";

Plotly.register([heatmap]);

/** The space-time diagram wholly in Plotly, for saving as a picture. */
export function diagramFigure(run: ShownRun): Figure {
  const { x, z, least, most, colorscale } = colouredSheet(run, 800, 1);
  return {
    data: [
      {
        type: "heatmap",
        x,
        ...{ y0: 0, dy: run.info.end / FRAME_INTERVALS },
        z,
        zmin: least,
        zmax: most,
        zsmooth: "fast",
        colorscale,
        colorbar: { thickness: 14, outlinecolor: token("line"), ypad: 0, exponentformat: "power" },
      },
      { ...crestTracks(run), mode: "lines", line: { color: token("track"), width: 1 } },
      {
        ...(useView.getState().ghosts ? ghostTracks(run) : { x: [], y: [] }),
        mode: "lines",
        line: { color: token("third"), width: 1.5, dash: "dot" },
      },
    ],
    layout: diagramAxes(run.info),
  };
}
