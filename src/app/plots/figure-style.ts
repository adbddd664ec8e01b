import type { Dash, Layout, LayoutAxis, ScatterData } from "plotly.js";
import { inNames } from "../../core/formula/variables";
import type { Labels } from "../../core/scenario/units";
import { token } from "../state/view/theme-store";

/** The room around the axes, in units of the plot's font size. Overlays are placed by the same numbers. */
export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export const MARGINS: Margins = { left: 4.8, right: 1.5, top: 0.9, bottom: 3.2 };

/** Heights in metres have long labels, and the title beside them is long too. */
export const MARGINS_WITH_UNIT: Margins = { ...MARGINS, left: 6.2 };

/** The tokens that colour the lines of one plot, in order. */
const SERIES = [
  "accent",
  "contrast",
  "third",
  "fourth",
  "muted",
  "bed-line",
  "text",
  "danger",
] as const;

export function seriesColour(index: number): string {
  return SERIES[index % SERIES.length];
}

/** The style of a trace that is only a line. `colour` names a token. */
export function lineStyle(
  colour: string,
  width: number,
  dash: Dash = "solid",
): Pick<Partial<ScatterData>, "mode" | "line"> {
  return { mode: "lines", line: { color: token(colour), width, dash } };
}

/** Escapes text for a label, in which Plotly would read markup, and TeX between dollar signs. */
export function asText(text: string): string {
  return text.replace(/[&<>$%]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** What follows the symbol in the title of an axis. */
export function unitText(unit: string | undefined): string {
  return unit ? ` (${asText(unit)})` : "";
}

/** The horizontal axis of most plots: a variable with its unit, and no grid. */
export function variableAxis(
  labels: Labels & { k?: string },
  role: "x" | "t" | "k",
  range: readonly [number, number],
): Partial<LayoutAxis> {
  const name = asText(inNames(role, labels.variables));
  return { ...axis(`<i>${name}</i>${unitText(labels[role])}`, range), showgrid: false };
}

/** An axis with a fixed range. Its title may have Plotly's markup, so user text must be escaped with `asText`. */
export function axis(symbol: string, range: readonly [number, number]): Partial<LayoutAxis> {
  return {
    title: { text: symbol, standoff: 2, font: { family: "KaTeX_Main, serif" } },
    range: [...range],
    fixedrange: true,
    showline: true,
    linecolor: token("field-line"),
    ticks: "outside",
    ticklen: 4,
    tickcolor: token("field-line"),
    gridcolor: token("grid"),
    zeroline: false,
    // Far from zero, a narrow range needs all its digits anyway.
    exponentformat:
      Math.abs(range[0]) > Math.max(1e3, 10 * (range[1] - range[0])) ? "none" : "power",
    minexponent: 4,
    ticklabeloverflow: "allow",
  };
}

export function baseLayout(
  element: HTMLElement,
  { left, right, top, bottom }: Margins,
): Partial<Layout> {
  const size = parseFloat(getComputedStyle(element).fontSize);
  return {
    width: Math.max(100, element.clientWidth),
    height: Math.max(80, element.clientHeight),
    margin: { l: left * size, r: right * size, t: top * size, b: bottom * size },
    font: { family: token("font"), size, color: token("muted") },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    showlegend: false,
  };
}
