import { withUnit, headingOf, type Labels } from "../../../core/scenario/units";
import { rounded } from "../../../core/wording";
import type { CurveInfo } from "../../../worker/messages";
import { levelTicks } from "../../plots/level-ticks";
import { ticksIn } from "../../plots/ticks";
import type { Viewport } from "../../screens/simulate/wave/viewport";
import { bedNote, type WaveTrace } from "../../screens/simulate/wave/wave-figure";
import { token } from "../../state/view/theme-store";

const MARGIN = { left: 110, right: 50, top: 70, bottom: 70 };
/** The width of the wave's line. */
const WAVE_PIXELS = 4;
/** The length of a dash, and of a gap, in widths of the line. As in Plotly, a thin line counts as three pixels wide. */
const DASHES = { solid: 0, dot: 1, dash: 3 };
const MIN_DASH_PIXELS = 3;

/** The wave plot on a plain canvas. Plotly would take a hundred times as long to turn each frame into pixels. */
export function paintVideoFrame(
  context: CanvasRenderingContext2D,
  traces: readonly WaveTrace[],
  viewport: Viewport,
  curve: CurveInfo,
  caption: string,
  units: Labels,
): void {
  const { left, length, range } = viewport;
  const { width, height } = context.canvas;
  const box = {
    x: MARGIN.left,
    y: MARGIN.top,
    width: width - MARGIN.left - MARGIN.right,
    height: height - MARGIN.top - MARGIN.bottom,
  };
  const across = (x: number): number => box.x + (box.width * (x - left)) / length;
  const down = (u: number): number => box.y + (box.height * (range[1] - u)) / (range[1] - range[0]);
  const write = (text: string, x: number, y: number, align: CanvasTextAlign): void => {
    Object.assign(context, {
      fillStyle: token("text"),
      font: `26px ${token("font")}`,
      textAlign: align,
      textBaseline: "middle",
    });
    context.fillText(text, x, y);
  };

  context.fillStyle = token("surface");
  context.fillRect(0, 0, width, height);
  for (const { value: u, label } of levelTicks(curve, range, 8, 10)) {
    context.fillStyle = token("line");
    context.fillRect(box.x, down(u), box.width, 1);
    write(label, box.x - 14, down(u), "right");
  }
  for (const x of ticksIn([left, left + length]))
    write(rounded(x, 10), across(x), box.y + box.height + 30, "center");
  write(caption, box.x, MARGIN.top / 2, "left");
  write(
    `${withUnit(curve.name, units.u)} against ${headingOf(units, "x")}`,
    box.x + box.width,
    MARGIN.top / 2,
    "right",
  );

  context.save();
  context.beginPath();
  context.rect(box.x, box.y, box.width, box.height);
  context.clip();
  for (const trace of traces)
    paintTrace(context, trace, across, down, WAVE_PIXELS / traces[0].line.width);
  context.restore();
  write(bedNote(viewport) ?? "", box.x + 20, box.y + box.height - 22, "left");
}

/** Paints a line as Plotly would draw it, with its width multiplied by `weight`. `across` and `down` map x and u to pixels. */
function paintTrace(
  context: CanvasRenderingContext2D,
  { x, y, line, fill, fillcolor }: WaveTrace,
  across: (x: number) => number,
  down: (u: number) => number,
  weight: number,
): void {
  if (x.length === 0) return;
  const path = new Path2D();
  for (let i = 0; i < x.length; i++)
    if (Number.isNaN(y[i - 1])) path.moveTo(across(x[i]), down(y[i]));
    else path.lineTo(across(x[i]), down(y[i]));
  if (fillcolor) {
    const area = new Path2D(path);
    if (fill === "tozeroy")
      for (const end of [x.length - 1, 0]) area.lineTo(across(x[end]), down(0));
    context.fillStyle = fillcolor;
    context.fill(area);
  }
  if (line.width === 0) return;
  const dash = DASHES[line.dash] * weight * Math.max(MIN_DASH_PIXELS, line.width);
  context.setLineDash(dash > 0 ? [dash] : []);
  Object.assign(context, {
    strokeStyle: line.color,
    lineWidth: weight * line.width,
    miterLimit: 2,
  });
  context.stroke(path);
}
