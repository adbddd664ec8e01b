import type { Data, Layout } from "plotly.js";
import { useTheme } from "../theme/theme-store";
import { baseLayout, type Margins } from "./figure-style";
import { nudgeLines } from "./nudge-lines";
import { Plotly } from "./plotly";

export interface Figure {
  readonly data: Partial<Data>[];
  readonly layout: Partial<Layout>;
  /** Whether the pointer can turn it. */
  readonly isInteractive?: boolean;
  /** Its lines again, if they are to be moved in the cheapest way, which needs linear axes. */
  readonly hurriedLines?: Parameters<typeof nudgeLines>[1];
}

/**
 * One Plotly plot. It draws only the latest figure asked for, one drawing at a time, and draws it
 * again when the theme or its size changes.
 */
export class Canvas {
  private createFigure?: () => Figure;
  private isDue = false;
  /** What the last whole drawing had besides its lines. */
  private frame?: string;
  private isDrawing = false;
  private isClosed = false;
  private readonly stopListening: () => void;

  /** Before each new drawing the canvas rests for `restMilliseconds`, which keeps a costly plot from starving the animation. */
  constructor(
    private readonly element: HTMLElement,
    private readonly margins: Margins,
    private readonly restMilliseconds: number,
  ) {
    const redraw = (): void => {
      this.frame = undefined;
      if (this.createFigure) this.draw(this.createFigure);
    };
    const observer = new ResizeObserver(redraw);
    observer.observe(element);
    const unsubscribe = useTheme.subscribe(redraw);
    this.stopListening = () => {
      observer.disconnect();
      unsubscribe();
    };
  }

  /** If the layout and the number of traces are as before, the lines are moved in place. */
  draw(createFigure: () => Figure): void {
    this.createFigure = createFigure;
    this.isDue = true;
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
      while (this.isDue && this.createFigure && !this.isClosed) {
        // A plot that rests is a lesser one, and lets the others be painted first.
        if (this.restMilliseconds > 0) await pause(this.frame ? this.restMilliseconds : 0);
        if (this.isClosed) break;
        this.isDue = false;
        const figure = this.createFigure();
        const { data, layout } = figure;
        const frame = JSON.stringify([layout, data.length]);
        const isInPlace = frame === this.frame && data.every(({ type }) => !type);
        this.frame = frame;
        if (!isInPlace) await this.drawAll(figure);
        else if (data.length > 0) await this.moveLines(figure);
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
  private async moveLines({ data, hurriedLines }: Figure): Promise<void> {
    if (hurriedLines && nudgeLines(this.element, hurriedLines)) return;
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
  }
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
