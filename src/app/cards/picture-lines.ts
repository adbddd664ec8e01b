import { corners } from "../../core/numerics/thinning";
import type { Waterfall } from "../../core/pictures/waterfall";
import type { Chart } from "../../core/studies/report";
import { seriesColour } from "../plots/figure-style";
import { percentAlong, scalesOf } from "../reports/chart-scales";

export const PICTURE = { width: 320, height: 160, margin: 12 };
/** The whole range of u takes this fraction of a waterfall's height, and time takes the rest. */
const WAVE_FRACTION = 0.36;
/** Points are dropped while a line stays this close to them, in the picture's units, which are about pixels. */
const LINE_TOLERANCE_PIXELS = 0.08;

export interface Line {
  /** An SVG path. */
  readonly path: string;
  /** A `ridge` hides what lies behind it; `front` is the ridge of the start. */
  readonly style: "ridge" | "front" | "solid" | "dashed" | "dots";
  readonly colour: string;
}

/** A point, from fractions of the picture's width and height, as a path has it. */
function pointAt(across: number, up: number): string {
  const { width, height, margin } = PICTURE;
  const [x, y] = [across * (width - 2 * margin), (1 - up) * (height - 2 * margin)];
  return `${(margin + x).toFixed(1)} ${(margin + y).toFixed(1)}`;
}

/** Each curve stands a little above the one before, and the latest is furthest back. */
export function waterfallLines(curves: Waterfall): Line[] {
  const low = Math.min(...curves.map((u) => Math.min(...u)));
  const span = Math.max(...curves.map((u) => Math.max(...u))) - low || 1;
  return curves
    .map((u, n): Line => {
      const floor = ((1 - WAVE_FRACTION) * n) / Math.max(1, curves.length - 1);
      const points = corners(
        u,
        (LINE_TOLERANCE_PIXELS * span) / (WAVE_FRACTION * PICTURE.height),
      ).map((i) => pointAt(i / (u.length - 1), floor + (WAVE_FRACTION * (u[i] - low)) / span));
      return { path: `M${points.join("L")}`, style: n === 0 ? "front" : "ridge", colour: "accent" };
    })
    .reverse();
}

/** A chart's series without its axes. One that moves is shown at its last time. */
export function chartLines(chart: Chart): Line[] {
  const [across, up] = scalesOf(chart);
  return chart.series.flatMap(({ x, y, film, style, colour: own }, n): Line[] => {
    const colour = seriesColour(own ?? n);
    const points = (film?.at(-1) ?? y).flatMap((value, i) =>
      value === null || !Number.isFinite(value)
        ? []
        : pointAt(percentAlong(across, x[i]) / 100, percentAlong(up, value) / 100),
    );
    if (points.length === 0) return [];
    const path = `M${points.join("L")}`;
    const dots: Line = { path: points.map((at) => `M${at}h0`).join(""), style: "dots", colour };
    if (style === "dots") return [dots];
    const line: Line = { path, style: style === "dashed" ? style : "solid", colour };
    return style === "points" ? [line, dots] : [line];
  });
}
