import { useEffect, useRef, type ReactElement, type ReactNode } from "react";
import { useScenario } from "../state/scenario/scenario-store";
import { attempt } from "../state/view/message-store";
import { Plotter } from "./plotter";
import { MARGINS, type Margins } from "./figure-style";
import "./plots.css";

interface Props {
  readonly name: string;
  /** What the plot shows, for those who cannot see it. */
  readonly description: string;
  readonly margins?: Margins;
  readonly throttleMilliseconds?: number;
  /**
   * Draws with the plotter whenever the data change, and returns how to stop. It must keep its identity
   * between renders.
   */
  readonly paint: (plotter: Plotter) => () => void;
  /** Laid exactly over the area within the axes. */
  readonly children?: ReactNode;
}

/** A figure, with a readout under the pointer. */
export function Plot({
  name,
  description,
  margins = MARGINS,
  throttleMilliseconds = 0,
  paint,
  children,
}: Props): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const overlay = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Each plotter gets its own element, so a drawing still in progress cannot overwrite its
    // successor's.
    const element = document.createElement("div");
    holder.current?.replaceChildren(element);
    const plotter = new Plotter(element, margins, throttleMilliseconds);
    const stop = paint(plotter);
    const reading = new AbortController();
    if (overlay.current) readOnceTouched(overlay.current, plotter, reading.signal);
    return () => {
      stop();
      reading.abort();
      plotter.close();
    };
  }, [paint, margins, throttleMilliseconds]);

  const { top, right, bottom, left } = margins;
  return (
    <div className="plot" data-plot={name}>
      <div
        ref={holder}
        className="plot-canvas"
        translate="no"
        role="img"
        aria-label={description}
      />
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

/** Loads the readout's code when a pointer first enters, and passes it the pointer's latest position. */
function readOnceTouched(overlay: HTMLElement, plotter: Plotter, signal: AbortSignal): void {
  const plot = overlay.parentElement;
  let latest: PointerEvent | undefined;
  const note = (event: PointerEvent): void => {
    latest = event.type === "pointerleave" && event.pointerType !== "touch" ? undefined : event;
  };
  const load = (): void =>
    void attempt("The plot's readout could not be loaded", async () => {
      const { scenario } = useScenario.getState();
      const { showReadout } = await import("./readout");
      const hasEdited = scenario !== useScenario.getState().scenario;
      if (!signal.aborted) showReadout(overlay, plotter, signal, hasEdited ? undefined : latest);
    });
  for (const type of ["pointerenter", "pointermove", "pointerleave"] as const)
    plot?.addEventListener(type, note, { signal });
  plot?.addEventListener("pointerenter", load, { signal, once: true });
}
