// All that the page's scripts take from Plotly without its documentation's promise. test/unit/plotly-private.test.ts holds Plotly to it.
import type { PlotlyHTMLElement } from "plotly.js";
import type { Line } from "../../worker/paint-lines";
import { scalesOf, type PlotArea } from "../../worker/plot-area";

/** The area within the axes of a drawn plot, and how many pixels from the plot's top left corner it begins. */
export function areaOf(element: HTMLElement): PlotArea & { left: number; top: number } {
  const { width, height, margin, xaxis, yaxis } = (element as PlotlyHTMLElement).layout;
  // Plotly rounds its margins to whole pixels.
  const [left, r, top, b] = [margin.l, margin.r, margin.t, margin.b].map((pixels = 0) =>
    Math.round(pixels),
  );
  return {
    left,
    top,
    width: width - left - r,
    height: height - top - b,
    xRange: xaxis.range as number[],
    yRange: yaxis.range as number[],
    isLogarithmic: yaxis.type === "log",
  };
}

/**
 * Moves the lines of a plot whose x axis is linear by writing Plotly's own paths. It takes a twentieth of the time of
 * `Plotly.animate`, which works out the whole figure again. Returns false if some line has no path to move.
 */
export function nudgeLines(element: HTMLElement, lines: readonly Line[]): boolean {
  const scales = scalesOf(areaOf(element));
  const across = (x: number): number => Math.round(10 * scales.across(x)) / 10;
  const down = (y: number): number => Math.round(10 * scales.down(y)) / 10;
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
  recordLines(element, lines);
  return true;
}

/** Tells a plot where its lines are now, without drawing them, so that a picture that is saved of it shows the same. */
export function recordLines(element: HTMLElement, lines: readonly Line[]): void {
  const { data } = element as PlotlyHTMLElement;
  lines.forEach(({ x, y }, n) => Object.assign(data[n], { x, y }));
}

/** Hides the lines of a plot, and puts `cover` in their place: over the grid, and under the shapes and labels. */
export function coverLines(element: HTMLElement, cover: HTMLElement): void {
  if (!cover.isConnected) element.querySelector(".gl-container")?.append(cover);
  const layer = element.querySelector(".scatterlayer");
  if (layer && !layer.hasAttribute("display")) layer.setAttribute("display", "none");
}

export function uncoverLines(element: HTMLElement, cover: HTMLElement): void {
  cover.remove();
  element.querySelector(".scatterlayer")?.removeAttribute("display");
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
