import type { Scales } from "./plot-area";

/** A line that is broken wherever y is NaN. */
export interface Line {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

export interface StyledLine extends Line {
  readonly line: { color: string; width: number; dash: keyof typeof DASHES };
  readonly fill?: "tozeroy" | "toself";
  readonly fillcolor?: string;
}

/** The rings by which crests are held. */
export interface Rings {
  readonly places: readonly (readonly [x: number, y: number])[];
  readonly colour: string;
  readonly inside: string;
}

/** All that moves in a plot. */
export interface Strokes {
  readonly lines: readonly StyledLine[];
  readonly rings: Rings;
}

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** As in `hands-on.css`. */
const RING = { widthRems: 0.75, linePixels: 2 };
/** The length of a dash, and of a gap, in widths of the line. As in Plotly, a thin line counts as three pixels wide. */
const DASHES = { solid: 0, dot: 1, dash: 3 };
const LEAST_DASH_PIXELS = 3;

/** Paints lines as Plotly would draw them, with their widths multiplied by `weight`. */
export function paintLines(
  context: Context,
  lines: readonly StyledLine[],
  { across, down }: Scales,
  weight = 1,
): void {
  context.miterLimit = 2;
  for (const { x, y, line, fill, fillcolor } of lines) {
    if (x.length === 0) continue;
    const path = new Path2D();
    for (let i = 0; i < x.length; i++)
      if (Number.isNaN(y[i - 1])) path.moveTo(across(x[i]), down(y[i]));
      else path.lineTo(across(x[i]), down(y[i]));
    if (fillcolor) {
      const outline = new Path2D(path);
      if (fill === "tozeroy")
        for (const end of [x.length - 1, 0]) outline.lineTo(across(x[end]), down(0));
      context.fillStyle = fillcolor;
      context.fill(outline);
    }
    if (line.width === 0) continue;
    const dash = DASHES[line.dash] * weight * Math.max(LEAST_DASH_PIXELS, line.width);
    context.setLineDash(dash > 0 ? [dash] : []);
    context.strokeStyle = line.color;
    context.lineWidth = weight * line.width;
    context.stroke(path);
  }
  context.setLineDash([]);
}

/** `rem` is the page's font size, in pixels. */
export function paintRings(
  context: Context,
  { places, colour, inside }: Rings,
  { across, down }: Scales,
  rem: number,
): void {
  context.fillStyle = inside;
  context.strokeStyle = colour;
  context.lineWidth = RING.linePixels;
  for (const [x, y] of places) {
    context.beginPath();
    context.arc(across(x), down(y), (RING.widthRems * rem - RING.linePixels) / 2, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}
