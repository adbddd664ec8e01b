import type { LayoutAxis } from "plotly.js";
import type { Drawing } from "./plotter";
import { formatNumber, nearest, type Reading, type Row, type Fractions } from "./reading";
import { fractionOf, valueAlong, type Range } from "../state/run/value-range";

export interface Spot {
  readonly fractions: Fractions;
  /** The axes' width over their height. */
  readonly aspect: number;
}

type Values = ArrayLike<number | null>;

interface Trace {
  readonly type?: string;
  readonly name?: string;
  readonly mode?: string;
  readonly x?: Values;
  readonly y?: Values;
  readonly z?: readonly Values[];
  /** A map's values, where `z` has only their logarithms. */
  readonly customdata?: readonly Values[];
  readonly line?: { readonly color?: string };
}

interface Scale {
  readonly name: string;
  readonly isLog: boolean;
  fractionOf(value: number | null): number;
  valueAt(fraction: number): number;
}

const MAX_LINES = 6;

/** Without Plotly's markup. */
function plain(label = ""): string {
  return label
    .replace(/<[^>]*>/g, "")
    .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
}

function scaleOf({ title, type, range }: Partial<LayoutAxis>): Scale {
  const isLog = type === "log";
  return {
    name: plain(title?.text),
    isLog,
    fractionOf: (value) =>
      value === null
        ? NaN
        : fractionOf(range as unknown as Range, isLog ? Math.log10(value) : value),
    valueAt(fraction) {
      const value = valueAlong(range as unknown as Range, fraction);
      return isLog ? 10 ** value : value;
    },
  };
}

/** The readout of a figure: from its own `read` if it has one, and else from its lines or its heatmap. */
export function readFigure(
  { figure: { data, read, isInteractive }, layout: { xaxis, yaxis }, hovered }: Drawing,
  spot: Spot,
): Reading | undefined {
  if (isInteractive) return hovered && read?.(...hovered);
  if (!xaxis?.range || !yaxis?.range) return undefined;
  const scales = [xaxis, yaxis].map(scaleOf);
  if (read) return read(scales[0].valueAt(spot.fractions[0]), scales[1].valueAt(spot.fractions[1]));
  const traces = data as Trace[];
  const map = traces.find(({ type }) => type === "heatmap");
  return map ? readMap(map, scales, spot) : readLines(traces, scales, spot);
}

/** The nearest point, and every other line's value at the same place along the axis. */
function readLines(
  traces: readonly Trace[],
  [across, up]: readonly Scale[],
  { fractions, aspect }: Spot,
): Reading | undefined {
  const points = traces.flatMap((trace) => {
    const { x = [], y = [], mode = "lines" } = trace;
    const marks = Array.from(x, (place, i): Fractions => [
      across.fractionOf(place),
      up.fractionOf(y[i]),
    ]);
    const distanceOf = (i: number, weight = 1): number =>
      Math.hypot(aspect * (marks[i][0] - fractions[0]), weight * (marks[i][1] - fractions[1]));
    // The graph of a function is read at the pointer's x, and any other curve at its nearest point.
    const isGraph = mode === "lines" && marks.every(([at], i) => !(at < marks[i - 1]?.[0]));
    const i = nearest(marks.keys(), (n) => distanceOf(n, isGraph ? 1e-9 : 1));
    if (i === undefined) return [];
    const isLevel = mode === "lines" && x.length === 2 && y[0] === y[1];
    return { trace, x, y, i, isLevel, distance: distanceOf(i) };
  });
  points.sort((a, b) => a.distance - b.distance);
  const first = points.find(({ isLevel }) => !isLevel) ?? points.at(0);
  if (!first) return undefined;
  const place = Number(first.x[first.i]);
  const rows = points
    .flatMap(({ trace, x, y, i, isLevel }) => {
      const value = y[isLevel || x[i] === place ? i : Array.from(x).indexOf(place)] ?? NaN;
      return Number.isNaN(value) ? [] : { trace, value };
    })
    .slice(0, MAX_LINES)
    .sort((a, b) => traces.indexOf(a.trace) - traces.indexOf(b.trace))
    .map(({ trace, value }): Row => ({
      name: plain(trace.name) || up.name,
      // What lies below a logarithmic axis is round-off.
      value:
        up.isLog && up.fractionOf(value) < 0
          ? `< ${formatNumber(up.valueAt(0), 1)}`
          : formatNumber(value, up.isLog ? 4 : 6),
      colour: trace.line?.color,
      mark: [across.fractionOf(place), up.fractionOf(value)],
    }));
  return [{ name: across.name, value: formatNumber(place, 6) }, ...rows];
}

/** The cell under the pointer. The map's x and y may be the cells' middles or their edges. */
function readMap(
  { name, x = [], y = [], z = [], customdata = z }: Trace,
  scales: readonly Scale[],
  { fractions }: Spot,
): Reading {
  const cells = [x, y].map((places, n) => {
    const along = Array.from(places, scales[n].fractionOf);
    const hasEdges = along.length > (n === 0 ? z[0].length : z.length);
    const middles = hasEdges ? along.slice(1).map((edge, i) => (edge + along[i]) / 2) : along;
    const index = nearest(middles.keys(), (i) => Math.abs(middles[i] - fractions[n])) ?? 0;
    const middle = Number(middles[index].toFixed(12));
    const value = scales[n].valueAt(middle);
    const isZero = !scales[n].isLog && Math.abs(scales[n].fractionOf(0) - middle) < 1e-9;
    return { index, name: scales[n].name, value: formatNumber(isZero ? 0 : value) };
  });
  const value = customdata[cells[1].index]?.[cells[0].index] ?? NaN;
  return [
    ...cells,
    { name: plain(name), value: Number.isNaN(value) ? "none" : formatNumber(value) },
  ];
}
