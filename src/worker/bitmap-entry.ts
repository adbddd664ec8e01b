// Paints the lines of a plot on a canvas that the page has handed over. It answers once, when there is something to show.
import { paintLines, paintRings, type Strokes } from "./paint-lines";
import { scalesOf, type PlotArea } from "./plot-area";

export interface BitmapOrder extends Strokes {
  readonly area: PlotArea;
  readonly pixelRatio: number;
  /** The page's font size, in pixels. */
  readonly rem: number;
}

let context: OffscreenCanvasRenderingContext2D | null = null;
let waiting: BitmapOrder | undefined;
let hasPainted = false;

addEventListener("message", ({ data }: MessageEvent<OffscreenCanvas | BitmapOrder>) => {
  if (data instanceof OffscreenCanvas) return void (context = data.getContext("2d"));
  if (!waiting) requestAnimationFrame(paintLatest);
  waiting = data;
});

function paintLatest(): void {
  if (!context || !waiting) return;
  const { area, pixelRatio, rem, lines, rings } = waiting;
  waiting = undefined;
  const { canvas } = context;
  const [width, height] = [area.width, area.height].map((length) =>
    Math.max(1, Math.round(length * pixelRatio)),
  );
  if (width !== canvas.width || height !== canvas.height) Object.assign(canvas, { width, height });
  context.setTransform(width / area.width, 0, 0, height / area.height, 0, 0);
  context.clearRect(0, 0, area.width, area.height);
  const scales = scalesOf(area);
  paintLines(context, lines, scales);
  paintRings(context, rings, scales, rem);
  if (!hasPainted) postMessage("painted");
  hasPainted = true;
}
