import { useSliding } from "../../../state/scenario/sliding";
import { valueAlong, valueRange, type Range } from "../../../state/run/value-range";
import { valuesAcross } from "../../../state/run/frame-values";
import type { ShownRun } from "../../../state/run/run-store";
import { token } from "../../../state/view/theme-store";

/** u on a coarse grid of x and t, with the colours that stand for it. */
export interface ColourMap {
  readonly x: number[];
  readonly y: number[];
  readonly z: number[][];
  readonly least: number;
  readonly most: number;
  readonly colorscale: [number, string][];
}

/** Ripples below this fraction of the crests' height get no colours of their own. A solitary wave always does. */
const FAINT_RIPPLES = 0.1;

/** The run that sets the colour scale. It is not replaced while a slider moves. */
let settled: ShownRun | undefined;

/** The tokens that stand for even steps of u from `least` to `most`. `level` names the colour of u = 0. */
export function colourScale(
  run: ShownRun,
  level = "surface",
): { least: number; most: number; colours: string[] } {
  if (!settled || !useSliding.getState().isSliding) settled = run;
  const [low, high] = valueRange(settled);
  const { info, status } = settled;
  const waves = [...info.waves, ...status.incoming].filter(
    ({ kind }) => info.shown === 0 && kind === "hump" && !info.curves[0].parts,
  );
  // Rounded up to two digits, the scale holds still while a run grows.
  const unit = 10 ** Math.floor(Math.log10(Math.max(-low, high)) - 1);
  const size = unit * Math.ceil(Math.max(-low, high) / unit - 0.01);
  const hasCrests = high > FAINT_RIPPLES * size || waves.some(({ height }) => height > 0);
  const hasTroughs = -low > FAINT_RIPPLES * size || waves.some(({ height }) => height < 0);
  return {
    least: hasTroughs ? -size : 0,
    most: hasCrests ? size : 0,
    colours: [
      ...(hasTroughs ? ["contrast-deep", "contrast", "contrast-light"] : []),
      level,
      ...(hasCrests ? ["accent-light", "accent", "accent-deep"] : []),
    ],
  };
}

export function colourMap(
  run: ShownRun,
  across: Range,
  columns: number,
  framesPerRow: number,
  level?: string,
): ColourMap {
  const { least, most, colours } = colourScale(run, level);
  const rows = run.frames.filter((_, i) => i % framesPerRow === 0);
  return {
    x: Array.from({ length: columns }, (_, i) => valueAlong(across, i / (columns - 1))),
    y: rows.map(({ t }) => t),
    z: rows.map((frame) => Array.from(valuesAcross(run, frame, across, columns))),
    least,
    most,
    colorscale: colours.map((name, i) => [i / (colours.length - 1), token(name)]),
  };
}
