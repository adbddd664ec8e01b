import type { Problem } from "../equations/problem";
import { modeCount } from "../numerics/fft/real-fft";
import { sharedRealFft } from "../numerics/fft/shared-fft";
import { largest } from "../numerics/vectors";
import type { Plan } from "../scenario/prepare";
import type { Layout, ScriptField } from "./layout";

/** A table leaves out the modes and the digits that are below this fraction of the tolerance. */
const NEGLIGIBLE_FRACTION = 0.01;
/** One line of a table: as many values as fit in 96 columns. */
const TABLE_LINE = /\S.{0,94},/g;

/**
 * A field's start as the lines of a list, or nothing if it is zero. The values lie evenly over the script's period, at as
 * few points as hold them to the tolerance and at most `points`.
 */
export function startTable(
  field: ScriptField,
  layout: Layout,
  { problem, settings }: Plan,
  points: number,
): string | undefined {
  const sampled = (count: number): Float64Array[] =>
    field.parts.map((part) => periodicValues(problem, layout, part, count));
  const finest = sampled(points);
  const negligible = NEGLIGIBLE_FRACTION * settings.tolerance * Math.max(...finest.map(largest));
  if (negligible === 0) return undefined;
  const highest = Math.max(...finest.map((values) => highestMode(values, negligible)));
  const [real, imaginary] = sampled(Math.min(points, 2 * highest + 2));
  const decimals = Math.ceil(-Math.log10(negligible));
  const written = (value: number): string =>
    String(Number(`${Math.round(value * 10 ** decimals)}e${-decimals}`));
  const entries = Array.from(real, (value, i) => {
    const other = imaginary ? written(imaginary[i]) : "0";
    return written(value) + (other === "0" ? "" : `${other.replace(/^(?!-)/, "+")}j`);
  });
  const lines = `${entries.join(", ")},`.match(TABLE_LINE) ?? [];
  return lines.map((line) => `    ${line}`).join("\n");
}

function highestMode(values: Float64Array, negligible: number): number {
  const modes = new Float64Array(2 * modeCount(values.length));
  sharedRealFft(values.length).toModes(values, modes);
  return Math.max(0, modes.findLastIndex((part) => Math.abs(part) > negligible) >> 1);
}

/** One real field at t = 0, extended to the period by its symmetry, and minus the linear function that carries its jump. */
function periodicValues(
  { starts, domain: { left, length }, symmetry }: Problem,
  { doubling }: Layout,
  part: number,
  count: number,
): Float64Array {
  const [sign, jump] = [symmetry?.signs[part] ?? 1, symmetry?.jumps[part] ?? 0];
  const at = (share: number): number => starts[part](left + share * length, 0);
  return Float64Array.from({ length: count }, (_, i) => {
    const share = ((doubling ? 2 : 1) * i) / count;
    if (doubling === "mirror") {
      const isWall = share === 0 || share === 1;
      return share > 1 ? sign * at(2 - share) : isWall && sign < 0 ? 0 : at(share);
    }
    return share < 1 ? at(share) - jump * share : sign * at(share - 1);
  });
}
