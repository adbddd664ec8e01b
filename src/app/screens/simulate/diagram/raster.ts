import { FRAME_INTERVALS, type Frame } from "../../../../worker/messages";
import type { Range } from "../../../state/run/value-range";
import { valuesAcross } from "../../../state/run/frame-values";
import type { ShownRun } from "../../../state/run/run-store";
import { token } from "../../../state/view/theme-store";
import { colourScale } from "./colour-map";

/** One row of pixels for each frame. */
export const RASTER = { width: 640, height: FRAME_INTERVALS + 1 };
const SHADES = 512;

/**
 * Returns a function that paints a run on this canvas. It adds only the new frames, unless the colours or the
 * range have changed.
 */
export function rasterPainter(canvas: HTMLCanvasElement): (run: ShownRun, across: Range) => void {
  const { width, height } = RASTER;
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  let painted: { scale: string; frames: readonly Frame[] } | undefined;
  return (run, across) => {
    const { frames } = run;
    const { least, most, colours } = colourScale(run);
    const stops = colours.map(token);
    const scale = [least, most, stops, across].join();
    const kept =
      painted?.scale === scale && painted.frames[0] === frames[0] ? painted.frames.length : 0;
    if (kept === frames.length) return;
    const palette = paletteOf(stops);
    const perUnit = (SHADES - 1) / (most - least);
    if (kept === 0) pixels.fill(0);
    for (let n = kept; n < frames.length; n++) {
      const start = (height - 1 - n) * width;
      if (frames[n].u === frames[n - 1]?.u) {
        pixels.copyWithin(start, start + width, start + 2 * width);
        continue;
      }
      const row = valuesAcross(run, frames[n], across, width);
      for (let i = 0; i < width; i++) {
        const shade = (row[i] - least) * perUnit + 0.5;
        pixels[start + i] = palette[shade < 0 ? 0 : shade < SHADES ? shade | 0 : SHADES - 1];
      }
    }
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    painted = { scale, frames };
  };
}

/** Even steps through some colours, as pixels. The build shortens #ffffff to #fff. */
function paletteOf(colours: readonly string[]): Uint32Array {
  const stops = colours
    .map((colour) => colour.slice(1))
    .map((digits) => parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16));
  const bytes = new Uint8ClampedArray(4 * SHADES).fill(255);
  for (let shade = 0; shade < SHADES; shade++) {
    const position = (shade / (SHADES - 1)) * (stops.length - 1);
    for (let channel = 0; channel < 3; channel++) {
      const from = (stops[Math.floor(position)] >> (16 - 8 * channel)) & 255;
      const to = (stops[Math.ceil(position)] >> (16 - 8 * channel)) & 255;
      bytes[4 * shade + channel] = from + (position % 1) * (to - from);
    }
  }
  return new Uint32Array(bytes.buffer);
}
