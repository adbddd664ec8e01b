import { plotInside } from "./plotly-private";

type Point = Record<"x" | "y" | "z", number>;
export interface Camera {
  readonly eye: Point;
  readonly center: Point;
}

/** Tells `listen` where each drag leaves the camera of the 3-D plot inside `selector`. Returns how to stop. */
export function watchCamera(selector: string, listen: (camera: Camera) => void): () => void {
  const watching = new AbortController();
  const options = { signal: watching.signal, capture: true };
  let drag: { canvas: HTMLCanvasElement; hasMoved: boolean } | undefined;

  const begin = ({ target }: Event): void => {
    const isOnPlot = target instanceof HTMLCanvasElement && target.closest(selector);
    drag = isOnPlot ? { canvas: target, hasMoved: false } : undefined;
  };
  const end = (): void => {
    const [ended, plot] = [drag, plotInside(selector)];
    drag = undefined;
    if (!ended?.hasMoved || !plot) return;
    plot.on("plotly_relayout", (change) => {
      const { "scene.camera": camera } = change as Partial<Record<string, Camera>>;
      if (camera) listen(camera);
    });
    // Plotly reports its camera only when a mouse is released over it: not elsewhere, and not after a touch.
    ended.canvas.dispatchEvent(new MouseEvent("mouseup"));
    plot.removeAllListeners("plotly_relayout");
  };
  addEventListener("pointerdown", begin, options);
  addEventListener("pointermove", () => drag && (drag.hasMoved = true), options);
  for (const type of ["mouseup", "touchend"]) addEventListener(type, end, options);
  return () => watching.abort();
}
