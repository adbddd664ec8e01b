import type { Data, Layout, PlotMouseEvent, PlotlyHTMLElement, ScatterData } from "plotly.js";

import { throttleDelay } from "../browser/throttle";
import { useTheme } from "../state/view/theme-store";
import { baseLayout, type Margins } from "./figure-style";
import { Plotly } from "./plotly";
import { loseContexts, moveLines, pickByTouch, type Line } from "./plotly-private";
import type { Reading } from "./reading";
import { sliderReleases, useSliding } from "../state/scenario/sliding";

export interface Figure {
  readonly data: Partial<Data>[];
  readonly layout: Partial<Layout>;
  /** Whether the pointer can rotate it, as a 3-D surface. */
  readonly isInteractive?: boolean;

  /** Whether it keeps its own axes still while a slider moves. Otherwise the plotter does that. */
  readonly holdsOwnAxes?: boolean;
  /** The readout at a point, given in the axes' units. By default it is read from the traces. */
  readonly read?: (across: number, up: number) => Reading | undefined;
}

/** What a plotter has drawn last. */
export interface Drawing {
  readonly figure: Figure;
  /** The layout once Plotly has settled its ranges. */
  readonly layout: Partial<Layout>;
  /** The point of a 3-D figure that is under the pointer, which only Plotly can find. */
  readonly hovered?: readonly [across: number, up: number];
}

/**
 * One Plotly plot. It draws only the latest figure asked for, one drawing at a time, and draws it
 * again when the theme or its size changes. Its axes hold still while a slider moves.
 */
export class Plotter {
  drawing?: Drawing;
  /** Told whenever there is a new `drawing`. */
  onChange?: () => void;
  private createFigure?: () => Figure;
  private isDue = false;
  /** The last figure that Plotly drew, apart from its points. */
  private signature?: string;
  private drawnSize?: string;
  /** The milliseconds that the last drawing took. */
  private cost = 0;
  private isDrawing = false;
  private isClosed = false;

  private readonly stopListening: () => void;

  /** Each redraw is delayed by at least `throttleMilliseconds`, so that a costly plot cannot starve the animation. */
  constructor(
    private readonly element: HTMLElement,
    private readonly margins: Margins,
    private readonly throttleMilliseconds: number,
  ) {
    const redraw = (): void => {
      this.signature = undefined;
      if (this.createFigure) this.draw(this.createFigure);
    };
    const observer = new ResizeObserver(() => {
      // It also reports the first size, at which a figure may have been drawn already.
      if (sizeOf(element) !== this.drawnSize) redraw();
    });
    observer.observe(element);
    const unsubscribe = useTheme.subscribe(redraw);
    const stopSliding = sliderReleases.subscribe(
      () => this.createFigure && this.draw(this.createFigure),
    );
    this.stopListening = () => {
      observer.disconnect();
      unsubscribe();
      stopSliding();
    };
  }

  /** If only the points of plain lines have changed, their paths are moved. Anything else is left to Plotly. */
  draw(createFigure: () => Figure): void {
    this.createFigure = createFigure;
    this.isDue = true;
    if (!this.isDrawing) void this.catchUp();
  }

  /** Its width over its height. */
  get aspect(): number {
    return this.element.clientWidth / this.element.clientHeight || 1;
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
        // Even its first drawing waits for one task, so that the main plots are painted first.
        if (this.throttleMilliseconds > 0)
          await pause(this.signature ? throttleDelay(this.cost, this.throttleMilliseconds) : 0);
        if (this.isClosed) break;
        const started = performance.now();
        this.isDue = false;
        const figure = this.withHeldAxes(this.createFigure());
        const signature = signatureOf(figure);
        const isMovable = signature === this.signature && figure.data.every(isPlainLine);
        this.signature = signature;
        if (!(isMovable && moveLines(this.element, figure.data as Line[])))
          await this.drawAll(figure);
        if (figure.isInteractive && !this.drawing) this.listenForHover();
        this.drawing = { figure, layout: (this.element as PlotlyHTMLElement).layout };
        this.onChange?.();
        this.cost = performance.now() - started;
      }
    } finally {
      this.isDrawing = false;
      if (this.isClosed) this.release();
    }
  }

  private withHeldAxes(figure: Figure): Figure {
    if (!this.drawing || figure.holdsOwnAxes || !useSliding.getState().isSliding) return figure;
    const { xaxis, yaxis, scene } = this.drawing.figure.layout;
    return { ...figure, layout: { ...figure.layout, ...(scene ? { scene } : { xaxis, yaxis }) } };
  }

  private listenForHover(): void {
    const plot = this.element as PlotlyHTMLElement;
    const hover = (hovered?: Drawing["hovered"]): void => {
      this.drawing &&= { ...this.drawing, hovered };
      this.onChange?.();
    };
    const point = ({ points: [{ x, y }] }: PlotMouseEvent): void => hover([Number(x), Number(y)]);
    plot.on("plotly_hover", point);
    plot.on("plotly_click", point);
    plot.on("plotly_unhover", () => hover());
    pickByTouch(plot);
  }

  private release(): void {
    loseContexts(this.element);
    Plotly.purge(this.element);
  }

  private async drawAll({ data, layout, isInteractive }: Figure): Promise<void> {
    this.drawnSize = sizeOf(this.element);
    await Plotly.react(
      this.element,
      data,
      { ...baseLayout(this.element, this.margins), ...layout },
      { staticPlot: !isInteractive, displayModeBar: false, scrollZoom: false },
    );
  }
}

/** All of a figure but its points. Plotly makes no path for an empty line, so emptiness is part of it. */
function signatureOf({ data, layout }: Figure): string {
  const styles = (data as Partial<ScatterData>[]).map(({ name, mode, line, fill, x }) => [
    name,
    mode,
    line,
    fill,
    x?.length === 0,
  ]);
  return JSON.stringify([layout, styles]);
}

function sizeOf({ clientWidth, clientHeight }: HTMLElement): string {
  return `${clientWidth} ${clientHeight}`;
}

function isPlainLine(trace: Partial<Data>): boolean {
  const { mode, error_x, error_y } = trace as Partial<ScatterData>;
  return mode === "lines" && !error_x && !error_y;
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
