import type { Dash, ErrorBar, LayoutAxis } from "plotly.js";
import type { Chart, HeatMap } from "../../core/studies/report";
import { rounded } from "../../core/wording";
import type { Figure } from "../plots/plotter";
import { asText, axis } from "../plots/figure-style";
import "../plots/plotly-heatmap";
import { ticksIn } from "../plots/ticks";
import type { Range } from "../state/run/value-range";
import { token } from "../state/view/theme-store";
import { FLOOR, scaled, type Scale } from "./chart-scales";
import { looksOf } from "./series-look";

/** Round values along a range of powers of ten. */
function roundValues([low, high]: Range): number[] {
  if (high - low < 0.8) return ticksIn([10 ** low, 10 ** high], 6);
  const stride = high - low > 2 ? Math.ceil((high - low) / 6) : 1;
  const factors = high - low > 2 ? [1] : [1, 2, 5];
  return Array.from(
    { length: Math.ceil((high - low) / stride) + 1 },
    (_, i) => 10 ** (Math.floor(low) + stride * i),
  ).flatMap((power) => factors.map((factor) => factor * power));
}

function ticksAt(
  values: readonly number[],
  placeOf = (value: number): number => value,
): { tickvals: number[]; ticktext: string[] } {
  // The values are round, so only their round-off is cut.
  return { tickvals: values.map(placeOf), ticktext: values.map((value) => rounded(value, 12)) };
}

function axisOf({ label, isLog, range }: Scale): Partial<LayoutAxis> {
  const decades = range[1] - range[0];
  const isSymbol = label.length === 1;
  return {
    ...axis("", range),
    title: {
      text: isSymbol ? `<i>${asText(label)}</i>` : asText(label),
      standoff: 4,
      font: { family: isSymbol ? "KaTeX_Main, serif" : token("font") },
    },
    ...(isLog && {
      type: "log",
      ...(decades > 2
        ? { dtick: Math.ceil(decades / 6), minexponent: 0 }
        : ticksAt(roundValues(range))),
    }),
  };
}

function sheetTrace(
  { name, x, y, z, isLog }: HeatMap,
  [across, up]: readonly Scale[],
): Figure["data"][number] {
  // On a logarithmic axis the cells' edges must be given.
  const edges = (
    values: readonly number[],
    { isLog: isSpread, range: [low, high] }: Scale,
  ): number[] =>
    Array.from({ length: values.length + 1 }, (_, i) => {
      const fraction = values[0] < values[1] ? i / values.length : 1 - i / values.length;
      return isSpread ? 10 ** (low + fraction * (high - low)) : low + fraction * (high - low);
    });
  const shown = z.map((row) =>
    row.map((value) => (value === null ? NaN : scaled({ label: "", isLog }, value))),
  );
  const powers = shown.flat().filter(Number.isFinite);
  return {
    type: "heatmap",
    x: edges(x, across),
    y: edges(y, up),
    z: shown,
    name: asText(name),
    customdata: z.map((row) => [...row]),
    colorscale: ["accent-light", "accent", "accent-deep"].map((name, i): [number, string] => [
      i / 2,
      token(name),
    ]),
    colorbar: {
      thickness: 10,
      outlinewidth: 0,
      ypad: 0,
      xpad: 4,
      ...(isLog &&
        powers.length > 0 &&
        ticksAt(roundValues([Math.min(...powers), Math.max(...powers)]), Math.log10)),
    },
  };
}

function errorBars(lengths: readonly (number | null)[], color: string): ErrorBar {
  return {
    type: "data",
    visible: true,
    array: [...lengths],
    color,
    thickness: 1.25,
    width: 5,
  };
}

export function chartFigure(
  { series, sheet, isSquare, guides = [] }: Chart,
  scales: readonly Scale[],
  frame = 0,
): Figure {
  const [across, up] = scales;
  const looks = looksOf(series);
  const lines = series.map((one, i): Figure["data"][number] => {
    const { colour, marker, dashes = [] } = looks[i];
    const color = token(colour);
    const y = one.film?.[frame] ?? one.y;
    return {
      name: asText(one.name),
      x: [...one.x],
      y: y.map((value) => (value !== null && up.isLog ? Math.max(FLOOR, value) : value)),
      ...(one.uncertainty?.x && { error_x: errorBars(one.uncertainty.x, color) }),
      ...(one.uncertainty?.y && { error_y: errorBars(one.uncertainty.y, color) }),
      mode: one.style === "points" ? "lines+markers" : one.style === "dots" ? "markers" : "lines",
      marker: {
        color,
        symbol: marker?.[0],
        size: one.style !== "dots" ? 8 : one.x.length < 10 ? 10 : 5,
      },
      line: {
        color,
        width: one.style === "points" ? 1.25 : 1.75,
        dash: (dashes.map((length) => `${length}px`).join() || "solid") as Dash,
      },
    };
  });
  return {
    data: sheet ? [sheetTrace(sheet, scales)] : lines,
    layout: {
      xaxis: { ...axisOf(across), showgrid: false },
      shapes: guides.map(({ x: [x0, x1], y: [y0, y1] }) => ({
        type: "line",
        ...{ x0, x1, y0, y1 },
        line: { color: token("muted"), width: 1, dash: "dot" },
      })),
      annotations: guides.map(({ slope, x, y }) => ({
        text: `slope ${String(slope).replace("-", "−")}`,
        // Plotly places an annotation, though not a shape, by the logarithm.
        x: Math.log10(x[y[0] < y[1] ? 0 : 1]),
        y: Math.log10(Math.min(...y)),
        xanchor: slope > 0 ? "left" : "right",
        yanchor: "top",
        showarrow: false,
      })),
      yaxis: { ...axisOf(up), ...(isSquare && { scaleanchor: "x" }) },
    },
  };
}
