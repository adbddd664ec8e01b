import { FRAME_INTERVALS } from "../../../../worker/messages";
import { lineStyle } from "../../../plots/figure-style";
import type { Figure } from "../../../plots/plotter";
import "../../../plots/plotly-heatmap";
import type { ShownRun } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";
import { token } from "../../../state/view/theme-store";
import { isHidden, useView } from "../../../state/view/view-store";
import { colourMap } from "./colour-map";
import { crestTracks, ghostTracks } from "./crest-tracks";
import { diagramAxes, diagramLayout } from "./diagram-axes";
import { rulerText } from "./ruler-ends";

/** The space-time diagram wholly in Plotly, for saving as a picture. */
export function diagramFigure(run: ShownRun): Figure {
  const { ghosts, ruler, zoom } = useView.getState();
  const meetings = (!isHidden("collision") && run.status.collision?.meetings) || [];
  const axes = diagramAxes(run, zoom);
  const { x, z, least, most, colorscale } = colourMap(run, axes[0].shown, 800, 1);
  return {
    data: [
      {
        type: "heatmap",
        x,
        ...{ y0: run.info.start, dy: run.info.duration / FRAME_INTERVALS },
        z,
        zmin: least,
        zmax: most,
        zsmooth: "fast",
        colorscale,
        colorbar: {
          title: { text: shownCurve(run).symbol, side: "right" },
          thickness: 14,
          outlinecolor: token("line"),
          ypad: 0,
          exponentformat: "power",
        },
      },
      { name: "crests", ...crestTracks(run), ...lineStyle("track", 1) },
      {
        name: "if alone",
        ...(ghosts ? ghostTracks(run) : { x: [], y: [] }),
        ...lineStyle("third", 1.5, "dot"),
      },
      {
        name: "meetings",
        x: meetings.map((meeting) => meeting.x),
        y: meetings.map(({ t }) => t),
        mode: "markers",
        marker: { symbol: "circle-open", size: 14, color: token("text") },
      },
      {
        x: ruler?.map(([place]) => place) ?? [],
        y: ruler?.map(([, t]) => t) ?? [],
        mode: "lines+markers",
        line: { color: token("fourth"), width: 2 },
      },
    ],
    layout: {
      ...diagramLayout(run, axes),
      annotations: (ruler ? [ruler] : []).map((ends) => ({
        text: rulerText(ends, axes).join(", "),
        ...{ xref: "paper", yref: "paper", x: 0.01, y: 0.99, showarrow: false },
        bgcolor: token("surface"),
        font: { color: token("fourth") },
      })),
    },
  };
}
