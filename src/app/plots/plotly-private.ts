// Everything that the page takes from Plotly's undocumented parts. Its unit test fails if an update of Plotly moves one.
import type { LayoutAxis, PlotlyHTMLElement } from "plotly.js";

/** A trace that is only a line, broken wherever y is not a number. */
export interface Line {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number | null>;
}

/** Points are kept within this many lengths of an axis from the plot, as a browser is slow to dash a longer path. */
const MAX_AXIS_LENGTHS = 20;

/** Maps a value to its distance in pixels from the end `from` of an axis, to a tenth of a pixel. */
function pixelScale(
  { type }: Partial<LayoutAxis>,
  [from, to]: readonly number[],
  pixels: number,
): (value: number) => number {
  return (value) => {
    const fraction = ((type === "log" ? Math.log10(value) : value) - from) / (to - from);
    const bounded = Math.max(-MAX_AXIS_LENGTHS, Math.min(MAX_AXIS_LENGTHS, fraction));
    return Math.round(10 * pixels * bounded) / 10;
  };
}

/**
 * Moves the lines of a drawn plot by writing Plotly's own SVG paths. That takes a twentieth of the time of
 * `Plotly.animate`, the fastest public way. Returns false, and changes nothing, if some line has no path yet.
 */
export function moveLines(element: HTMLElement, lines: readonly Line[]): boolean {
  const traces = [...element.querySelectorAll(".scatterlayer .trace")];
  const shown = lines.filter(({ x }) => x.length > 0);
  if (traces.length !== shown.length || !traces.every((trace) => trace.querySelector(".js-line")))
    return false;

  const { data, layout } = element as PlotlyHTMLElement;
  const { width, height, margin, xaxis, yaxis } = layout;
  // Plotly rounds its margins to whole pixels.
  const [l, r, t, b] = [margin.l, margin.r, margin.t, margin.b].map((pixels = 0) =>
    Math.round(pixels),
  );
  const across = pixelScale(xaxis, xaxis.range as number[], width - l - r);
  const down = pixelScale(yaxis, (yaxis.range as number[]).toReversed(), height - t - b);
  shown.forEach(({ x, y }, n) => {
    let path = "";
    for (let i = 0, command = "M"; i < x.length; i++) {
      const level = down(y[i] ?? NaN);
      if (!Number.isNaN(level)) path += `${command}${across(x[i])},${level}`;
      command = Number.isNaN(level) ? "M" : "L";
    }
    traces[n]
      .querySelectorAll(".js-line")
      .forEach((piece, i) => piece.setAttribute("d", i === 0 ? path : ""));
    traces[n].querySelector(".js-fill")?.setAttribute("d", `${path}V${down(0)}H${across(x[0])}Z`);
  });
  // An image that is saved of the plot is drawn from its data.
  lines.forEach(({ x, y }, n) => Object.assign(data[n], { x, y }));
  return true;
}

/** The plot that has been drawn inside what the selector finds. */
export function plotInside(selector: string): PlotlyHTMLElement | null {
  return document.querySelector<PlotlyHTMLElement>(`${selector} .js-plotly-plot`);
}

/** A browser allows only a few WebGL contexts, and is slow to collect them. `Plotly.purge` leaves them open. */
export function loseContexts(element: HTMLElement): void {
  for (const canvas of element.querySelectorAll<HTMLCanvasElement>(".gl-container canvas"))
    canvas.getContext("webgl")?.getExtension("WEBGL_lose_context")?.loseContext();
}

/** Plotly looks for the point of a 3-D figure only under a mouse, and after a touch reports it as a click. */
export function pickByTouch(element: HTMLElement): void {
  element.addEventListener("pointerup", (event) => {
    if (event.pointerType === "touch")
      event.target?.dispatchEvent(new MouseEvent("mousemove", event));
  });
}

/** Plotly puts a word in place of the quotes round a font's name, and in Firefox fails to put them back. */
export function withQuotesRestored(svg: string): string {
  return svg.replaceAll("TOBESTRIPPED", "'");
}
