// A problem between walls, or with an antiperiodic field, is solved as a periodic problem of twice
// the length with a symmetry.
import type { Domain, Sign, Symmetry } from "../../equations/problem";
import type { Field } from "../../formula/field";
import { createGrid, type Grid } from "../grid";

/**
 * How one real field continues beyond the right end: mirrored or translated, times `sign`, plus
 * `jump`.
 */
export interface Continuation {
  /** How many times the domain fits into the period. */
  readonly copies: 1 | 2;
  readonly isMirrored: boolean;
  readonly sign: Sign;
  readonly jump: number;
}

export function continuationOf(symmetry: Symmetry | undefined, index: number): Continuation {
  return {
    copies: symmetry && (symmetry.hasWalls || symmetry.signs.includes(-1)) ? 2 : 1,
    isMirrored: symmetry?.hasWalls ?? false,
    sign: symmetry?.signs[index] ?? 1,
    jump: symmetry?.jumps[index] ?? 0,
  };
}

/** The grid over the whole period that has this many intervals in the domain. */
export function periodGrid(
  { left, length }: Domain,
  { copies }: Continuation,
  intervals: number,
): Grid {
  return createGrid({ left, length: copies * length, isPeriodic: true }, copies * intervals);
}

/**
 * A field over the whole period. A field with a `jump` is made periodic by subtracting a linear
 * ramp.
 */
export function periodicPart(
  field: Field,
  { left, length }: Domain,
  continuation: Continuation,
): Field {
  const { copies, isMirrored, sign, jump } = continuation;
  const right = left + length;
  if (jump !== 0)
    return (x, t, order = 0) => field(x, t, order) - (jump / length) * ([x - left, 1][order] ?? 0);
  if (copies === 1) return field;
  return (x, t, order = 0) => {
    if (isMirrored ? x <= right : x < right) return field(x, t, order);
    return (
      sign *
      (isMirrored ? (-1) ** order * field(2 * right - x, t, order) : field(x - length, t, order))
    );
  };
}

/** Fills the second half of a period's values from the first. */
export function continueValues(values: Float64Array, isMirrored: boolean, sign: Sign): void {
  const half = values.length / 2;
  if (!isMirrored) for (let i = 0; i < half; i++) values[half + i] = sign * values[i];
  else for (let i = 1; i < half; i++) values[half + i] = sign * values[half - i];
  if (isMirrored && sign < 0) values[0] = values[half] = 0;
}

/**
 * Zeroes the entries that this symmetry forbids, in which round-off could otherwise grow. Between
 * walls a field has only cosines or only sines. On a doubled period it has only even harmonics, or
 * only odd ones if it is antiperiodic.
 */
export function keepSymmetric(
  modes: Float64Array,
  { copies, isMirrored, sign }: Continuation,
): void {
  modes[1] = 0;
  if (copies === 1) return;
  if (isMirrored) for (let i = sign > 0 ? 1 : 0; i < modes.length; i += 2) modes[i] = 0;
  else for (let i = sign > 0 ? 2 : 0; i < modes.length; i += 4) modes[i] = modes[i + 1] = 0;
}
