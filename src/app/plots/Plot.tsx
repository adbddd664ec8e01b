import { useEffect, useRef, type ReactElement, type ReactNode } from "react";
import { attempt } from "../state/view/message-store";
import { Canvas } from "./plotter";
import { MARGINS, type Margins } from "./figure-style";
import "./plots.css";

interface Props {
  readonly name: string;
  /** What the plot shows, for those who cannot see it. */
  readonly description: string;
  readonly margins?: Margins;
  readonly restMilliseconds?: number;
  /** Keeps the canvas drawn, and returns how to stop. It must keep its identity between renders. */
  readonly paint: (canvas: Canvas) => () => void;
  /** Laid exactly over the area within the axes. */
  readonly children?: ReactNode;
}

/** A figure, with a readout under the pointer. */
export function Plot({
  name,
  description,
  margins = MARGINS,
  restMilliseconds = 0,
  paint,
  children,
}: Props): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const overlay = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Each canvas gets an element of its own, so a drawing still under way cannot land on its successor.
    const element = document.createElement("div");
    holder.current?.replaceChildren(element);
    const canvas = new Canvas(element, margins, restMilliseconds);
    const stop = paint(canvas);
    const reading = new AbortController();
    if (overlay.current) readOnceTouched(overlay.current, canvas, reading.signal);
    return () => {
      stop();
      reading.abort();
      canvas.close();
    };
  }, [paint, margins, restMilliseconds]);

  const { top, right, bottom, left } = margins;
  return (
    <div className="plot" data-plot={name}>
      <div ref={holder} className="plot-canvas" role="img" aria-label={description} />
      <div
        ref={overlay}
        className="plot-overlay"
        style={{ inset: `${top}em ${right}em ${bottom}em ${left}em` }}
      >
        {children}
      </div>
    </div>
  );
}

/** Loads the readout when a pointer first comes, and tells it where that pointer has got to meanwhile. */
function readOnceTouched(overlay: HTMLElement, canvas: Canvas, signal: AbortSignal): void {
  const plot = overlay.parentElement;
  let latest: PointerEvent | undefined;
  const note = (event: PointerEvent): void => {
    latest = event.type === "pointerleave" && event.pointerType !== "touch" ? undefined : event;
  };
  const load = (): void =>
    void attempt("The plot's readout could not be loaded", async () => {
      const { showReadout } = await import("./readout");
      if (!signal.aborted) showReadout(overlay, canvas, signal, latest);
    });
  for (const type of ["pointerenter", "pointermove", "pointerleave"] as const)
    plot?.addEventListener(type, note, { signal });
  plot?.addEventListener("pointerenter", load, { signal, once: true });
}
