import type { Layout, PlotData } from "plotly.js";
import { rounded } from "../../core/wording";
import type { Batch, Incoming } from "../../worker/messages";
import { axis } from "../plots/figure-style";
import { framePosition, type ShownRun } from "../run/run-store";
import { token } from "../theme/theme-store";
import { usePinnedRun } from "../view/pinned-run";
import { useView } from "../view/view-store";
import { placeInView, type Viewport } from "./viewport";

export interface Curve {
  readonly x: Float64Array;
  readonly y: Float32Array;
}

export interface WaveTrace extends Curve {
  readonly name: string;
  readonly mode: "lines";
  readonly line: { color: string; width: number; dash: "solid" | "dash" | "dot"; simplify: false };
  readonly fill?: PlotData["fill"];
  readonly fillcolor?: string;
}

const NOTHING: Curve = { x: new Float64Array(), y: new Float32Array() };

/** The lines of the wave plot at one time. There are always four, so that they can be moved in place. */
export function waveTraces(run: ShownRun, time: number, viewport: Viewport): WaveTrace[] {
  const pinned = usePinnedRun.getState().run;
  const width = Number(token("line-weight")) * Math.max(2.5, innerWidth / 480);
  const trace = (
    name: string,
    curve: Curve,
    colour: string,
    share: number,
    dash: WaveTrace["line"]["dash"],
  ): WaveTrace => ({
    ...curve,
    name,
    mode: "lines",
    line: { color: token(colour), width: share * width, dash, simplify: false },
  });
  return [
    {
      ...trace("computed", curveOf(run, "u", time, viewport), "accent", 1, "solid"),
      fill: "tozeroy",
      fillcolor: token("accent-wash"),
    },
    trace("exact", curveOf(run, "exact", time, viewport), "contrast", 0.6, "dash"),
    trace(
      "ghosts",
      useView.getState().ghosts ? ghostCurve(run.status.incoming, time, viewport) : NOTHING,
      "third",
      0.7,
      "dot",
    ),
    trace(
      "pinned",
      pinned && time <= (pinned.frames.at(-1)?.t ?? -1)
        ? curveOf(pinned, "u", time, viewport)
        : NOTHING,
      "faint",
      0.8,
      "solid",
    ),
  ];
}

/** The soliton heights to mark. They are no news for a start that is made of solitons. */
export function markedHeights({ info, scenario: { initial } }: ShownRun): readonly number[] {
  const isNews = initial.formula !== undefined || initial.points !== undefined;
  return isNews && !useView.getState().isVeiled ? info.predictedSolitons : [];
}

export function waveLayout(
  run: ShownRun,
  { left, length, speed, range }: Viewport,
): Partial<Layout> {
  const heights = markedHeights(run);
  const span = range[1] - range[0];
  const labelled = heights.filter(
    (height, i) => i === 0 || Math.abs(heights[i - 1] - height) > 0.07 * span,
  );
  const frame =
    speed === 0 ? "" : ` ${speed > 0 ? "−" : "+"} ${rounded(Math.abs(speed), 3)} <i>t</i>`;
  return {
    xaxis: { ...axis(`<i>x</i>${frame}`, [left, left + length]), showgrid: false },
    yaxis: axis("<i>u</i>", range),
    shapes: heights.map((y) => ({
      type: "line",
      xref: "paper",
      x0: 0,
      x1: 1,
      y0: y,
      y1: y,
      line: { color: token("fourth"), width: 1.5, dash: "dot" },
    })),
    annotations: labelled.map((y) => ({
      text: rounded(y, 3),
      xref: "paper",
      x: 0.005,
      y,
      xanchor: "left",
      yanchor: "bottom",
      showarrow: false,
      font: { color: token("fourth") },
    })),
  };
}

function curveOf(run: Batch, name: "u" | "exact", time: number, viewport: Viewport): Curve {
  const { left, length } = run.info.domain;
  const position = framePosition(run, time);
  const [before, after] = [Math.floor, Math.ceil].map((round) => run.frames[round(position)][name]);
  if (!before) return NOTHING;
  const share = position % 1;
  // Blending smooths the motion between two frames. A paused picture is always one of the frames themselves.
  const y =
    share > 0 && after?.length === before.length
      ? before.map((value, i) => value + share * (after[i] - value))
      : before;
  const x = new Float64Array(y.length).map((_, i) => left + (length * i) / (y.length - 1));
  if (viewport.speed === 0) return { x, y };
  const moved = x.map((place) => placeInView(viewport, place, time));
  const first = moved.indexOf(Math.min(...moved));
  const from = (i: number): number => (i + first) % y.length;
  return { x: moved.map((_, i) => moved[from(i)]), y: y.map((_, i) => y[from(i)]) };
}

/** All the ghosts as one line, broken between them and at the seam. */
function ghostCurve(waves: readonly Incoming[], time: number, viewport: Viewport): Curve {
  const x: number[] = [];
  const y: number[] = [];
  for (const { at, speed, reach, shape } of waves) {
    shape.forEach((value, i) => {
      const place = placeInView(
        viewport,
        at + speed * time + reach * ((2 * i) / (shape.length - 1) - 1),
        time,
      );
      if (i === 0 || place < x[x.length - 1]) {
        x.push(place);
        y.push(NaN);
      }
      x.push(place);
      y.push(value);
    });
  }
  return { x: Float64Array.from(x), y: Float32Array.from(y) };
}
