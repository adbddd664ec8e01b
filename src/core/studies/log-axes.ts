import type { Chart, Report, Series, SlopeGuide } from "./report";
import type { SettingsOf } from "./settings";

/** A curve has a guide if its slope is this near to a whole number, or half as near to a half. */
const NEAR = 0.25;
/** A guide lies below its curve by this fraction of the height that the curves take up. */
const GAP = 0.06;
/** A guide's label lies under its lower half, and is this many gaps high. */
const LABEL = 1.75;

type Point = [x: number, y: number];

/** The report with the logarithmic axes asked for, and with slope guides on every chart that has two. */
export function withLogAxes(report: Report, scale: SettingsOf<"sweep">["scale"]): Report {
  const asked = (["x", "y"] as const).filter(
    (key) => scale === "log-log" || scale === `log-${key}`,
  );
  const notes = [...report.notes];
  const charts = report.charts.map((given) => {
    let chart = given;
    for (const key of chart.times ? [] : asked) {
      const { label, isLog } = chart[key];
      if (isLog) continue;
      if (chart.sheet)
        notes.push("An axis of a map is logarithmic only if its values are in even ratios.");
      else if (chart.series.some((one) => one[key].some((value) => value !== null && value <= 0)))
        notes.push(`The axis of ${label} stays linear, since not all its values are above 0.`);
      else chart = { ...chart, [key]: { label, isLog: true } };
    }
    const guides = chart.x.isLog && chart.y.isLog ? slopeGuides(chart) : [];
    return guides.length > 0 ? { ...chart, guides } : chart;
  });
  return { ...report, charts, notes };
}

function logPoints({ x, y }: Series): Point[] {
  return x
    .map((along, i): Point => [Math.log(along), Math.log(y[i] ?? NaN)])
    .filter((point) => point.every(Number.isFinite));
}

/** Whether a line through some points enters a box. */
function enters(points: readonly Point[], [left, right]: number[], [low, high]: number[]): boolean {
  return points.slice(1).some(([x1, y1], i) => {
    const [x0, y0] = points[i];
    const [from, to] = [Math.max(left, Math.min(x0, x1)), Math.min(right, Math.max(x0, x1))];
    const heights = [from, to].map((x) => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0));
    return from < to && Math.min(...heights) < high && Math.max(...heights) > low;
  });
}

/**
 * A guide for each round slope that a curve ends with. It lies under the last half of the first such curve, far enough
 * down that no curve, and no earlier guide or label, runs through its label.
 */
export function slopeGuides({ series }: Pick<Chart, "series">): SlopeGuide[] {
  const curves = series.map(logPoints).filter((points) => points.length > 1);
  const heights = curves.flat().map(([, y]) => y);
  const gap = GAP * (Math.max(...heights) - Math.min(...heights));
  // Curves that are level to round-off have no slope.
  if (!(gap > 1e-9)) return [];
  const guides = new Map<number, SlopeGuide>();
  const drawn = [...curves];
  for (const points of curves) {
    const tail = points.slice(Math.floor((points.length - 1) / 2));
    const [[x0, y0], [x1, y1]] = [tail[0], tail[tail.length - 1]];
    const observed = (y1 - y0) / (x1 - x0);
    const half = Math.round(2 * observed) / 2;
    const slope = Math.abs(observed - half) < NEAR / 2 ? half : Math.round(observed);
    if (!(Math.abs(observed - slope) <= NEAR) || slope === 0 || guides.has(slope)) continue;
    const foot = slope * x0 < slope * x1 ? x0 : x1;
    const span = [foot, (x0 + x1) / 2].sort((a, b) => a - b);
    let top = Math.min(...tail.map(([x, y]) => y + slope * (foot - x))) - gap;
    while (drawn.some((line) => enters(line, span, [top - LABEL * gap, top]))) top -= gap / 2;
    const level = top - slope * foot;
    drawn.push(
      [x0, x1].map((x) => [x, level + slope * x]),
      ...[0, 0.5, 1].map((part) => span.map((x): Point => [x, top - part * LABEL * gap])),
    );
    const [from, to] = [x0, x1].map((x) => Math.exp(level + slope * x));
    guides.set(slope, { slope, x: [Math.exp(x0), Math.exp(x1)], y: [from, to] });
  }
  return [...guides.values()];
}
