import surface from "plotly.js/lib/surface";
import type { ReactElement } from "react";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { colourMap } from "../diagram/colour-map";
import { diagramReading } from "../diagram/diagram-reading";
import type { Plotter, Figure } from "../../../plots/plotter";
import { lineStyle, unitText, variableAxis, type Margins } from "../../../plots/figure-style";
import { unitsOf, useInNames } from "../../../state/run/run-units";
import { Legend } from "../../../plots/Legend";
import { Plot } from "../../../plots/Plot";
import { Plotly } from "../../../plots/plotly";
import { watchCamera } from "../../../plots/watch-camera";
import { moveEye, useView } from "../../../state/view/view-store";
import { nearest } from "../../../plots/reading";
import { ticksIn } from "../../../plots/ticks";
import { fractionOf, valueRange } from "../../../state/run/value-range";
import { watchRun, type ShownRun } from "../../../state/run/run-store";
import { shownCurve, useShownName } from "../../../state/run/shown-curve";
import { token } from "../../../state/view/theme-store";
import { domainAxis } from "../../../plots/zoom/zoom-axis";

Plotly.register([surface]);

const NO_MARGINS: Margins = { left: 0, right: 0, top: 0, bottom: 0 };
const NO_CONTOUR = { highlight: false };
const WIDE_ENOUGH = 1.9;
const DEFAULT_EYE = [-0.65, -2, 1];
const CENTRE = { x: -0.1, y: 0, z: -0.3 };
const THROTTLE_MILLISECONDS = 600;

const hasWebGl = probeWebGl();

function probeWebGl(): boolean {
  const context = document.createElement("canvas").getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

/** The whole run as a surface that can be turned, or without WebGL as a waterfall of lines. */
export function Surface(): ReactElement {
  const name = useShownName();
  const over = useInNames("over x and t");
  return (
    <Plot
      name="surface"
      description={`${name} ${over}, in three dimensions`}
      margins={hasWebGl ? NO_MARGINS : undefined}
      throttleMilliseconds={THROTTLE_MILLISECONDS}
      paint={paintSurface}
    >
      <Legend
        caption={hasWebGl ? "Drag to turn." : "A waterfall, as this browser has no WebGL."}
        entries={[]}
      />
    </Plot>
  );
}

function paintSurface(plotter: Plotter): () => void {
  const stopDrawing = watchRun((run) =>
    plotter.draw(() => (hasWebGl ? surfaceFigure(run, plotter.aspect) : waterfallFigure(run))),
  );
  const stopWatching = watchCamera("[data-plot=surface]", ({ eye, center }) => {
    // A pan moves the centre too. The link keeps only the direction and the distance.
    const [x, y, z] = (["x", "y", "z"] as const).map((axis) =>
      Number(((eye[axis] - center[axis] + CENTRE[axis]) / backOf(plotter.aspect)).toFixed(3)),
    );
    moveEye([x, y, z]);
  });
  return () => {
    stopDrawing();
    stopWatching();
  };
}

/** The camera's angle is set by the height, so in a narrow plot it stands further back. */
function backOf(aspect: number): number {
  return Math.max(1, WIDE_ENOUGH / aspect);
}

/** The view's eye, unless it is too near or too far to see the surface from. */
function eyeFor(aspect: number): Record<"x" | "y" | "z", number> {
  const { eye = DEFAULT_EYE } = useView.getState();
  const distance = Math.hypot(...eye);
  const [x, y, z] = (distance > 0.05 && distance < 100 ? eye : DEFAULT_EYE).map(
    (part) => part * backOf(aspect),
  );
  return { x, y, z };
}

function surfaceFigure(run: ShownRun, aspect: number): Figure {
  const across = domainAxis(run, {}).whole;
  const { x, y, z, least, most, colorscale } = colourMap(run, across, 300, 2, "line");
  const side = (name: string, unit?: string): object => ({
    title: { text: inOwnNames(run.scenario, name) + unitText(unit) },
    gridcolor: token("line"),
    nticks: 4,
    tickangle: 0,
    showspikes: false,
    zeroline: false,
  });
  const [low, high] = valueRange(run);
  const heights = [1.01 * low, 1.01 * high] as const;
  return {
    isInteractive: true,
    read: (place, t) => diagramReading(run, across, place, t),
    data: [
      {
        type: "surface",
        x,
        y,
        z,
        colorscale,
        showscale: false,
        ...{ contours: { x: NO_CONTOUR, y: NO_CONTOUR, z: NO_CONTOUR } as object },
        hoverinfo: "none",
        ...{ cmin: least, cmax: most },
      },
    ],
    layout: {
      uirevision: run.opening,
      scene: {
        xaxis: side("x", unitsOf(run).x),
        yaxis: { ...side("t", unitsOf(run).t), range: [run.info.start, run.info.end] },
        zaxis: {
          ...side(shownCurve(run).name, unitsOf(run).u),
          range: [...heights],
          // A label at the foot of this axis would fall on the last one of t.
          tickvals: ticksIn(heights, 3).filter((u) => fractionOf(heights, u) > 0.3),
        },
        aspectratio: { x: 2, y: 1.4, z: 0.45 },
        camera: { eye: eyeFor(aspect), center: { ...CENTRE } },
      },
    },
  };
}

function waterfallFigure(run: ShownRun): Figure {
  const across = domainAxis(run, {}).whole;
  const { x, y, z, least, most } = colourMap(run, across, 400, 10);
  const { start, end, duration } = run.info;
  const lift = (0.2 * duration) / Math.max(-least, most);
  return {
    read(place, level) {
      const column = Math.round((x.length - 1) * fractionOf(across, place));
      const row = nearest([...y.keys()], (n) => Math.abs(y[n] + lift * z[n][column] - level));
      return row === undefined ? undefined : diagramReading(run, across, place, y[row]);
    },
    data: z.map((row, i) => ({
      x,
      y: row.map((u) => y[i] + lift * u),
      ...lineStyle("accent", 0.8),
    })),
    layout: {
      xaxis: variableAxis(unitsOf(run), "x", [x[0], x[x.length - 1]]),
      yaxis: variableAxis(unitsOf(run), "t", [start + lift * least, end + lift * most]),
    },
  };
}
