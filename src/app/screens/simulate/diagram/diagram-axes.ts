import type { Layout } from "plotly.js";
import { variableAxis } from "../../../plots/figure-style";
import { unitsOf } from "../../../state/run/run-units";
import { useRun, type ShownRun } from "../../../state/run/run-store";
import { useView, type Zoom } from "../../../state/view/view-store";
import { domainAxis, timeAxis, type ZoomAxes } from "../../../plots/zoom/zoom-axis";

export function diagramAxes(run: ShownRun, zoom: Zoom): ZoomAxes {
  return [domainAxis(run, zoom), timeAxis(run, zoom)];
}

export function shownDiagramAxes(): ZoomAxes | undefined {
  const { run } = useRun.getState();
  return run && diagramAxes(run, useView.getState().zoom);
}

export function diagramLayout(run: ShownRun, [across, up]: ZoomAxes): Partial<Layout> {
  return {
    xaxis: { ...variableAxis("x", unitsOf(run).x, across.shown), mirror: true },
    yaxis: { ...variableAxis("t", unitsOf(run).t, up.shown), mirror: true },
  };
}
