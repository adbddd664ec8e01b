import type { Data, Layout } from "plotly.js";
import { useTheme } from "../theme/theme-store";
import { baseLayout, type Margins } from "./figure-style";
import { Plotly } from "./plotly";

export interface Figure {
  readonly data: Partial<Data>[];
  readonly layout: Partial<Layout>;
  /** Whether the pointer can turn it. */
  readonly isInteractive?: boolean;
}

/**
 * One Plotly plot. It draws only the latest figure asked for, one drawing at a time, and draws it
 * again when the theme or its size changes.
 */
export class Canvas {
  private createFigure?: () => Figure;
  private needs?: "lines" | "everything";
  private isDrawing = false;
  private isClosed = false;
  private readonly stopListening: () => void;

  /** After a whole drawing the canvas rests for `restMilliseconds`, which keeps a costly plot from starving the animation. */
  constructor(
    private readonly element: HTMLElement,
    private readonly margins: Margins,
    private readonly restMilliseconds: number,
  ) {
    const redraw = (): void => this.createFigure && this.draw(this.createFigure);
    const observer = new ResizeObserver(redraw);
    observer.observe(element);
    const unsubscribe = useTheme.subscribe(redraw);
    this.stopListening = () => {
      observer.disconnect();
      unsubscribe();
    };
  }

  /** With `onlyLines`, the axes and the number of traces are as before, and the lines are moved in place. */
  draw(createFigure: () => Figure, onlyLines = false): void {
    this.createFigure = createFigure;
    this.needs = onlyLines && this.needs !== "everything" ? "lines" : "everything";
    if (!this.isDrawing) void this.catchUp();
  }

  close(): void {
    this.isClosed = true;
    this.stopListening();
    if (!this.isDrawing) this.release();
  }

  private async catchUp(): Promise<void> {
    this.isDrawing = true;
    try {
      while (this.needs && this.createFigure && !this.isClosed) {
        const needs = this.needs;
        this.needs = undefined;
        await (needs === "lines"
          ? this.moveLines(this.createFigure())
          : this.drawAll(this.createFigure()));
      }
    } finally {
      this.isDrawing = false;
      if (this.isClosed) this.release();
    }
  }

  /** A browser allows only a few WebGL contexts, and is slow to collect them. */
  private release(): void {
    for (const canvas of this.element.querySelectorAll<HTMLCanvasElement>(".gl-container canvas")) {
      canvas.getContext("webgl")?.getExtension("WEBGL_lose_context")?.loseContext();
    }
    Plotly.purge(this.element);
  }

  /** Of Plotly's ways to update a line, only this one keeps up sixty frames a second. */
  private async moveLines({ data }: Figure): Promise<void> {
    await Plotly.animate(
      this.element,
      { data },
      { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } },
    );
  }

  private async drawAll({ data, layout, isInteractive }: Figure): Promise<void> {
    await Plotly.react(
      this.element,
      data,
      { ...baseLayout(this.element, this.margins), ...layout },
      { staticPlot: !isInteractive, displayModeBar: false, scrollZoom: false },
    );
    if (this.restMilliseconds > 0)
      await new Promise((resolve) => setTimeout(resolve, this.restMilliseconds));
  }
}
