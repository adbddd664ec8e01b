import type { Layout, PlotData } from "plotly.js";
import { corners } from "../../core/numerics/thinning";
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

/** A line keeps within this share of the axis of every point, which is a fraction of a pixel on any screen. */
const FAITHFUL = 1e-4;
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

/** The soliton heights to mark. */
export function markedHeights({ info }: ShownRun): readonly number[] {
  return useView.getState().isVeiled ? [] : info.predictedSolitons;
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
  let u = before;
  if (share > 0 && after?.length === before.length) {
    u = new Float32Array(before.length);
    for (let i = 0; i < u.length; i++) u[i] = before[i] + share * (after[i] - before[i]);
  }
  const last = u.length - 1;
  const placeOf = (i: number): number => left + (length * i) / last;
  const { lowest, highest } = run.frames[Math.floor(position)];
  const tolerance = FAITHFUL * Math.min(highest - lowest, viewport.range[1] - viewport.range[0]);
  const curveAlong = (values: Float32Array, first: number): Curve => {
    const kept = corners(values, tolerance);
    return {
      x: Float64Array.from(kept, (i) => first + placeOf(i) - left),
      y: Float32Array.from(kept, (i) => values[i]),
    };
  };
  if (viewport.speed === 0) return curveAlong(u, left);
  if (!viewport.isPeriodic) return curveAlong(u, placeInView(viewport, left, time));
  // On a ring the line starts from the first point that is in view on the left.
  const seam =
    Math.ceil((last * (viewport.left + length - placeInView(viewport, left, time))) / length) %
    last;
  const turned = new Float32Array(u.length);
  turned.set(u.subarray(seam, last));
  turned.set(u.subarray(0, seam + 1), last - seam);
  return curveAlong(turned, placeInView(viewport, placeOf(seam), time));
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
