import type { Layout, LayoutAxis } from "plotly.js";
import { timeLabel } from "../../../../core/formula/coordinates";
import { variableAxis } from "../../../plots/figure-style";
import { formatNumber } from "../../../plots/reading";
import { ticksIn } from "../../../plots/ticks";
import { unitsOf } from "../../../state/run/run-units";
import { useRun, type ShownRun } from "../../../state/run/run-store";
import type { Range } from "../../../state/run/value-range";
import { useView, type Zoom } from "../../../state/view/view-store";
import { domainAxis, timeAxis, type ZoomAxes } from "../../../plots/zoom/zoom-axis";

export function diagramAxes(run: ShownRun, zoom: Zoom): ZoomAxes {
  return [domainAxis(run, zoom), timeAxis(run, zoom)];
}

export function shownDiagramAxes(): ZoomAxes | undefined {
  const { run } = useRun.getState();
  return run && diagramAxes(run, useView.getState().zoom);
}

/** The margin has no room for the digits of a clock, so from this size on, a start time stands in the axis's title. */
const LATE_START = 1e4;

function timeUp(run: ShownRun, shown: Range): Partial<LayoutAxis> {
  const { start, duration } = run.info;
  const plain = variableAxis(unitsOf(run), "t", shown);
  if (Math.abs(start) < Math.max(LATE_START, 10 * duration)) return plain;
  const ticks = ticksIn([shown[0] - start, shown[1] - start], 6);
  const offset = `</i> ${start > 0 ? "−" : "+"} ${timeLabel({ start: Math.abs(start) }, Math.abs(start))}`;
  return {
    ...plain,
    title: { ...plain.title, text: plain.title?.text?.replace("</i>", offset) },
    tickvals: ticks.map((tick) => start + tick),
    ticktext: ticks.map((tick) => formatNumber(tick)),
  };
}

export function diagramLayout(run: ShownRun, [across, up]: ZoomAxes): Partial<Layout> {
  return {
    xaxis: { ...variableAxis(unitsOf(run), "x", across.shown), mirror: true },
    yaxis: { ...timeUp(run, up.shown), mirror: true },
  };
}
