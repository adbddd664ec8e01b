import { labelsOf } from "../../../../core/scenario/units";
import type { Figure } from "../../../plots/plotter";
import { axis, lineStyle, seriesColour, variableAxis } from "../../../plots/figure-style";
import type { ShownRun } from "../../../state/run/run-store";

/** Anything smaller is round-off, and is drawn at this level. */
const FLOOR = 1e-16;
/** The axis reaches at least this power of ten, so that round-off does not fill the plot. */
const LOWEST_TOP = -11;

/** One line. A value that is missing leaves a gap in it. */
export interface Series {
  readonly name: string;
  readonly points: readonly { readonly t: number; readonly value?: number }[];
}

/** Small positive quantities over time, on a logarithmic axis. */
export function historyFigure(
  { info: { start, end }, scenario }: ShownRun,
  series: readonly Series[],
): Figure {
  const later = series.map(({ points }) => points.slice(1));
  const lines = later.map((points) => points.map(({ value }) => Math.max(FLOOR, value ?? NaN)));
  const powers = lines.flat().filter(Number.isFinite).map(Math.log10);
  const top = Math.ceil(Math.max(LOWEST_TOP, ...powers) + 0.1);
  const bottom = Math.min(top - 3, Math.floor(Math.min(...powers)));
  const data = lines.map((y, i) => ({
    name: series[i].name,
    x: later[i].map(({ t }) => t),
    y,
    ...lineStyle(seriesColour(i), 1.75),
  }));
  return {
    data,

    layout: {
      xaxis: variableAxis(labelsOf(scenario), "t", [start, end]),
      yaxis: {
        ...axis("", [bottom - 0.04 * (top - bottom), top]),
        type: "log",
        dtick: Math.ceil((top - bottom) / 5),
        minexponent: 0,
      },
    },
  };
}
