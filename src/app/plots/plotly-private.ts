// All that the page's scripts take from Plotly without its documentation's promise. test/unit/plotly-private.test.ts holds Plotly to it.
import type { PlotlyHTMLElement } from "plotly.js";

export interface Line {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/**
 * Moves the lines of a plot whose x axis is linear by writing Plotly's own paths. It takes a twentieth of the time of
 * `Plotly.animate`, which works out the whole figure again. Returns false if some line has no path to move.
 */
export function nudgeLines(element: HTMLElement, lines: readonly Line[]): boolean {
  const { data, layout } = element as PlotlyHTMLElement;
  const { width = 0, height = 0, margin: { l = 0, r = 0, t = 0, b = 0 } = {} } = layout;
  const [left, right] = layout.xaxis.range as number[];
  const [low, high] = layout.yaxis.range as number[];
  const isLog = layout.yaxis.type === "log";
  const across = (x: number): number =>
    Math.round((10 * (width - l - r) * (x - left)) / (right - left)) / 10;
  const down = (y: number): number =>
    Math.round((10 * (height - t - b) * (high - (isLog ? Math.log10(y) : y))) / (high - low)) / 10;
  const drawn = [...element.querySelectorAll(".scatterlayer .trace")];
  const shown = lines.filter(({ x }) => x.length > 0);
  if (drawn.length !== shown.length || !drawn.every((trace) => trace.querySelector(".js-line")))
    return false;

  shown.forEach(({ x, y }, n) => {
    let path = "";
    for (let i = 0; i < x.length; i++)
      if (!Number.isNaN(y[i]))
        path += `${i === 0 || Number.isNaN(y[i - 1]) ? "M" : "L"}${across(x[i])},${down(y[i])}`;
    drawn[n]
      .querySelectorAll(".js-line")
      .forEach((piece, i) => piece.setAttribute("d", i === 0 ? path : ""));
    drawn[n].querySelector(".js-fill")?.setAttribute("d", `${path}V${down(0)}H${across(x[0])}Z`);
  });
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
