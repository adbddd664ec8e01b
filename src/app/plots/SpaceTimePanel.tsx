import type { ReactElement } from "react";
import { thinned } from "../../core/numerics/thinning";
import { FRAME_INTERVALS } from "../../worker/messages";
import { watchRun, type ShownRun } from "../run/run-store";
import { token } from "../theme/theme-store";
import type { Canvas, Figure } from "./canvas";
import { MARGINS, axis } from "./figure-style";
import { Plot } from "./Plot";
import { TimeLine } from "./TimeLine";
import { valueRange } from "./value-range";

const COLUMNS = 480;
const FRAMES_PER_ROW = 2;
const WITH_COLOUR_BAR = { ...MARGINS, right: 5.5 };
/** Troughs shallower than this share of the crests do not call for a second colour. */
const FAINT = 0.005;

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
  return watchRun((run) => canvas.draw(() => diagram(run)));
}

function diagram(run: ShownRun): Figure {
  const { domain, end } = run.info;
  const [low, high] = valueRange(run);
  const most = Math.max(-low, high);
  const [hasCrests, hasTroughs] = [high > FAINT * most, -low > FAINT * most];
  const colours = [
    ...(hasTroughs ? ["contrast-deep", "contrast", "contrast-light"] : []),
    "surface",
    ...(hasCrests ? ["accent-light", "accent", "accent-deep"] : []),
  ];
  return {
    data: [
      {
        type: "heatmap",
        z: run.frames
          .filter((_, i) => i % FRAMES_PER_ROW === 0)
          .map(({ u }) => Array.from(thinned(u, COLUMNS))),
        x0: domain.left,
        dx: domain.length / (COLUMNS - 1),
        y0: 0,
        dy: (end * FRAMES_PER_ROW) / FRAME_INTERVALS,
        zmin: hasTroughs ? -most : 0,
        zmax: hasCrests ? most : 0,
        zsmooth: "fast",
        colorscale: colours.map((name, i): [number, string] => [
          i / (colours.length - 1),
          token(name),
        ]),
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
