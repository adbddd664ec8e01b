import type { Frame } from "../../worker/messages";
import type { ShownRun } from "../run/run-store";
import { token } from "../theme/theme-store";
import type { Figure } from "../plots/canvas";
import { axis, seriesColour } from "../plots/figure-style";

/** Anything smaller is round-off, and is drawn at this level. */
const FLOOR = 1e-16;
/** The axis reaches at least this power of ten, so that round-off does not fill the plot. */
const LOWEST_TOP = -11;

export type Series = (frame: Frame) => number | undefined;

/** Small positive quantities over time, on a logarithmic axis. */
export function historyFigure({ frames, info }: ShownRun, series: readonly Series[]): Figure {
  const later = frames.slice(1);
  const lines = series.map((valueOf) =>
    later.map((frame) => Math.max(FLOOR, valueOf(frame) ?? NaN)),
  );
  const powers = lines.flat().filter(Number.isFinite).map(Math.log10);
  const top = Math.ceil(Math.max(LOWEST_TOP, ...powers) + 0.1);
  const bottom = Math.min(top - 3, Math.floor(Math.min(...powers)));
  return {
    data: lines.map((y, i) => ({
      x: later.map(({ t }) => t),
      y,
      mode: "lines",
      line: { color: token(seriesColour(i)), width: 1.75 },
    })),
    layout: {
      xaxis: { ...axis("<i>t</i>", [0, info.end]), showgrid: false },
      yaxis: {
        ...axis("", [bottom - 0.04 * (top - bottom), top]),
        type: "log",
        dtick: Math.ceil((top - bottom) / 5),
        minexponent: 0,
      },
    },
  };
}
