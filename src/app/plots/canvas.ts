import type { Data, Layout, PlotMouseEvent, PlotlyHTMLElement } from "plotly.js";
import type { Line, Strokes } from "../../worker/paint-lines";
import { restAfter } from "../browser/rest";
import { useTheme } from "../state/view/theme-store";
import { Bitmap } from "./bitmap";
import { baseLayout, type Margins } from "./figure-style";
import { Plotly } from "./plotly";
import { loseContexts, nudgeLines, pickByTouch, recordLines } from "./plotly-private";
import type { Reading } from "./reading";
import { sliderReleases, useSliding } from "../state/scenario/sliding";

export interface Figure {
  readonly data: Partial<Data>[];
  readonly layout: Partial<Layout>;
  /** Whether the pointer can turn it. */
  readonly isInteractive?: boolean;
  /** Its lines again, if they are to be moved without Plotly's help, which needs a linear x axis. */
  readonly hurriedLines?: readonly Line[];
  /** What to paint in place of its lines, if they are to be left to a worker. */
  readonly strokes?: Strokes;
  /** Whether its axes go where it says even while a slider moves. */
  readonly holdsOwnAxes?: boolean;
  /** What to say of the point at which the axes have these values, if that is not to be read from the traces. */
  readonly read?: (across: number, up: number) => Reading | undefined;
}

/** What is on a canvas. */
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
export class Canvas {
  drawing?: Drawing;
  /** Told whenever there is a new `drawing`. */
  onChange?: () => void;
  private createFigure?: () => Figure;
  private isDue = false;
  /** What the last whole drawing had besides its lines. */
  private frame?: string;
  /** The milliseconds that the last drawing took. */
  private cost = 0;
  private isDrawing = false;
  private isClosed = false;
  private readonly bitmap: Bitmap;
  private readonly stopListening: () => void;

  /** Before each new drawing the canvas rests for at least `restMilliseconds`, which keeps a costly plot from starving the animation. */
  constructor(
    private readonly element: HTMLElement,
    private readonly margins: Margins,
    private readonly restMilliseconds: number,
  ) {
    this.bitmap = new Bitmap(element);
    const redraw = (): void => {
      this.frame = undefined;
      if (this.createFigure) this.draw(this.createFigure);
    };
    const observer = new ResizeObserver(redraw);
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

  /** If the layout and the traces that have points are as before, the lines are moved in place. */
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
        // A plot that rests is a lesser one, and lets the others be painted first.
        if (this.restMilliseconds > 0)
          await pause(this.frame ? restAfter(this.cost, this.restMilliseconds) : 0);
        if (this.isClosed) break;
        const started = performance.now();
        this.isDue = false;
        const figure = this.withHeldAxes(this.createFigure());
        const { data, layout } = figure;
        const frame = JSON.stringify([layout, data.map(isEmpty)]);
        const isInPlace = frame === this.frame && data.every(({ type }) => !type);
        this.frame = frame;
        if (!isInPlace) await this.drawAll(figure);
        else if (data.length > 0) await this.moveLines(figure);
        if (figure.strokes) this.bitmap.show(figure.strokes);
        else this.bitmap.hide();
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
    this.bitmap.hide();
    loseContexts(this.element);
    Plotly.purge(this.element);
  }

  /** Of Plotly's ways to update a line, only this one keeps up sixty frames a second. */
  private async moveLines({ data, hurriedLines, strokes }: Figure): Promise<void> {
    if (strokes && this.bitmap.isReady) return recordLines(this.element, strokes.lines);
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

/** Plotly's animation leaves the old path of a line that has lost all its points. */
function isEmpty(trace: Partial<Data>): boolean {
  return "x" in trace && trace.x?.length === 0;
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
