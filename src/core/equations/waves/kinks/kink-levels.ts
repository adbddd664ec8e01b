import { InputError } from "../../../errors";
import { listed, rounded } from "../../../wording";
import type { Levels } from "../wave-theory";

/** A list of levels is shown only if it is as short as this. */
const MOST_LISTED = 5;

/**
 * The level on the left of each kink, and last the level on the right of them all. `signs` go from left to right. Of
 * the sequences that are possible, it is the one whose lower end is nearest to zero.
 */
export function levelsAlong({ values }: Levels, signs: readonly number[]): number[] {
  let height = 0;
  const steps = [0, ...signs.map((sign) => (height += sign))];
  const sequences = values
    .map((_, first) => steps.map((step) => values[first + step]))
    .filter((sequence) => sequence.every((level) => level !== undefined));
  const distance = (sequence: number[]): number =>
    Math.abs(Math.min(sequence[0], sequence[signs.length]));
  const [best] = sequences.sort((a, b) => distance(a) - distance(b));
  if (best) return best;
  const span = Math.max(...steps) - Math.min(...steps) + 1;
  const shown =
    values.length <= MOST_LISTED ? `, ${listed(values.map((level) => rounded(level)))}` : "";
  const advice =
    values.length === 2
      ? "From left to right, their signs must alternate."
      : "Change the sign of one.";
  throw new InputError(
    `These kinks cannot be joined: they need ${span} levels, and the equation has ${values.length}${shown}. ${advice}`,
  );
}
