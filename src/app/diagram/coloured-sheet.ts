import { thinned } from "../../core/numerics/thinning";
import { valueRange } from "../plots/value-range";
import type { ShownRun } from "../run/run-store";
import { token } from "../theme/theme-store";

/** u on a coarse grid of x and t, with the colours that stand for it. */
export interface Sheet {
  readonly x: number[];
  readonly y: number[];
  readonly z: number[][];
  readonly least: number;
  readonly most: number;
  readonly colorscale: [number, string][];
}

/** Troughs shallower than this share of the crests do not call for a second colour. */
const FAINT = 0.005;

/** The tokens that stand for even steps of u from `least` to `most`. `level` names the colour of u = 0. */
export function colourScale(
  run: ShownRun,
  level = "surface",
): { least: number; most: number; colours: string[] } {
  const [low, high] = valueRange(run);
  // Rounded up to two digits, the scale holds still while a run grows.
  const unit = 10 ** Math.floor(Math.log10(Math.max(-low, high)) - 1);
  const size = unit * Math.ceil(Math.max(-low, high) / unit - 0.01);
  const [hasCrests, hasTroughs] = [high > FAINT * size, -low > FAINT * size];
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

export function colouredSheet(
  run: ShownRun,
  columns: number,
  framesPerRow: number,
  level?: string,
): Sheet {
  const { left, length } = run.info.domain;
  const { least, most, colours } = colourScale(run, level);
  const rows = run.frames.filter((_, i) => i % framesPerRow === 0);
  return {
    x: Array.from({ length: columns }, (_, i) => left + (length * i) / (columns - 1)),
    y: rows.map(({ t }) => t),
    z: rows.map(({ u }) => Array.from(thinned(u, columns))),
    least,
    most,
    colorscale: colours.map((name, i) => [i / (colours.length - 1), token(name)]),
  };
}
