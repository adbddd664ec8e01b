import startPainter from "worker:bitmap-entry";
import type { BitmapOrder } from "../../worker/bitmap-entry";
import type { Strokes } from "../../worker/paint-lines";
import { areaOf, coverLines, uncoverLines } from "./plotly-private";

/** Most solves are over sooner than this, and then a worker is not worth starting. */
const WAIT_MILLISECONDS = 250;

interface Painter {
  readonly worker: Worker;
  readonly canvas: HTMLCanvasElement;
  hasPainted: boolean;
  /** Where the canvas stands, and the font size that was read when it was put there. */
  place?: string;
  rem: number;
}

/**
 * Pixels that stand in for the lines of a plot, painted by a worker. A change to an SVG path makes the browser work out styles,
 * layout and layers again, which on a slow device takes longer than a frame. Until the worker has painted, or if it cannot, the paths serve.
 */
export class Bitmap {
  private wantedSince?: number;
  private painter?: Painter;

  /** It is marked while the pixels show, so that what is laid over it can give way to them. */
  private readonly plot: Element | null;

  constructor(private readonly element: HTMLElement) {
    this.plot = element.closest(".plot");
  }

  /** Whether the next picture that it is given will hide the lines. */
  get isReady(): boolean {
    return this.painter?.hasPainted === true;
  }

  show({ lines, rings }: Strokes): void {
    const now = performance.now();
    if (now - (this.wantedSince ??= now) < WAIT_MILLISECONDS) return;
    if (!("transferControlToOffscreen" in HTMLCanvasElement.prototype)) return;
    const painter = (this.painter ??= connect());
    const area = areaOf(this.element);
    const place = `left:${area.left}px;top:${area.top}px;width:${area.width}px;height:${area.height}px`;
    if (place !== painter.place) {
      painter.place = place;
      painter.canvas.style.cssText = place;
      painter.rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    }
    painter.worker.postMessage({
      lines: lines.filter(({ x }) => x.length > 0),
      rings,
      area,
      pixelRatio: devicePixelRatio,
      rem: painter.rem,
    } satisfies BitmapOrder);
    if (!painter.hasPainted) return;
    coverLines(this.element, painter.canvas);
    this.plot?.toggleAttribute("data-painted", true);
  }

  hide(): void {
    if (this.painter) {
      uncoverLines(this.element, this.painter.canvas);
      this.plot?.removeAttribute("data-painted");
      this.painter.worker.terminate();
    }
    this.painter = this.wantedSince = undefined;
  }
}

function connect(): Painter {
  const canvas = Object.assign(document.createElement("canvas"), { className: "bitmap" });
  const painter: Painter = { worker: startPainter(), canvas, hasPainted: false, rem: 0 };
  const surface = canvas.transferControlToOffscreen();
  painter.worker.postMessage(surface, [surface]);
  painter.worker.addEventListener("message", () => (painter.hasPainted = true));
  return painter;
}
