import surface from "plotly.js/lib/surface";
import type { ReactElement } from "react";
import { colouredSheet } from "../diagram/coloured-sheet";
import type { Canvas, Figure } from "../plots/canvas";
import { axis, type Margins } from "../plots/figure-style";
import { Legend } from "../plots/Legend";
import { Plot } from "../plots/Plot";
import { Plotly } from "../plots/plotly";
import { valueRange } from "../plots/value-range";
import { watchRun, type ShownRun } from "../run/run-store";
import { token } from "../theme/theme-store";

Plotly.register([surface]);

const NO_MARGINS: Margins = { left: 0, right: 0, top: 0, bottom: 0 };
const REST_MILLISECONDS = 600;

const probe = document.createElement("canvas").getContext("webgl");
const hasWebGl = probe !== null;
probe?.getExtension("WEBGL_lose_context")?.loseContext();

/** The whole run as a surface that can be turned, or without WebGL as a waterfall of lines. */
export function Surface(): ReactElement {
  return (
    <>
      <Legend
        caption={hasWebGl ? "Drag to turn." : "A waterfall, as this browser has no WebGL."}
        entries={[]}
      />
      <Plot
        name="surface"
        description="u over x and t, in three dimensions"
        margins={hasWebGl ? NO_MARGINS : undefined}
        restMilliseconds={REST_MILLISECONDS}
        paint={paintSurface}
      />
    </>
  );
}

function paintSurface(canvas: Canvas): () => void {
  return watchRun((run) =>
    canvas.draw(() => (hasWebGl ? surfaceFigure(run) : waterfallFigure(run))),
  );
}

function surfaceFigure(run: ShownRun): Figure {
  const { x, y, z, least, most, colorscale } = colouredSheet(run, 300, 2, "line");
  const side = (text: string): object => ({
    title: { text },
    gridcolor: token("line"),
    nticks: 4,
    showspikes: false,
    zeroline: false,
  });
  return {
    isInteractive: true,
    data: [
      {
        type: "surface",
        x,
        y,
        z,
        colorscale,
        showscale: false,
        hoverinfo: "skip",
        ...{ cmin: least, cmax: most },
      },
    ],
    layout: {
      uirevision: "kept",
      scene: {
        xaxis: side("x"),
        yaxis: { ...side("t"), range: [0, run.info.end] },
        zaxis: { ...side("u"), range: [...valueRange(run)] },
        aspectratio: { x: 2, y: 1.4, z: 0.45 },
        camera: { eye: { x: -0.55, y: -1.6, z: 0.85 }, center: { x: 0, y: 0, z: -0.3 } },
        hovermode: false,
      },
    },
  };
}

function waterfallFigure(run: ShownRun): Figure {
  const { x, y, z, least, most } = colouredSheet(run, 400, 10);
  const { end } = run.info;
  const lift = (0.2 * end) / Math.max(-least, most);
  return {
    data: z.map((row, i) => ({
      x,
      y: row.map((u) => y[i] + lift * u),
      mode: "lines",
      line: { color: token("accent"), width: 0.8 },
    })),
    layout: {
      xaxis: { ...axis("<i>x</i>", [x[0], x[x.length - 1]]), showgrid: false },
      yaxis: { ...axis("<i>t</i>", [lift * least, end + lift * most]), showgrid: false },
    },
  };
}
