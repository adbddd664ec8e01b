import { knownDigits } from "../known-digits";
import type { CollidedWave, Collision } from "./collision";

/** A value to the digits that are known, and its uncertainty. */
export type Cell = readonly [value: string, error?: string];

type Column = "heightBefore" | "heightAfter" | "speedBefore" | "speedAfter" | "shift" | "theory";

/**
 * One wave's row of a table. The theoretical shift is computed from the measured waves, so it has the measured shift's
 * digits.
 */
export function collisionCells(wave: CollidedWave): Partial<Record<Column, Cell>> {
  const { before, after, shift, theoreticalShift, uncertainty } = wave;
  if (!uncertainty) return {};
  const cell = (value: number | undefined, error: number): Cell | undefined =>
    value === undefined ? undefined : knownDigits(value, error);
  const theory = cell(theoreticalShift, uncertainty.shift);
  return {
    heightBefore: cell(before.height, uncertainty.height),
    heightAfter: cell(after?.height, uncertainty.height),
    speedBefore: cell(before.speed, uncertainty.speed),
    speedAfter: cell(after?.speed, uncertainty.speed),
    shift: cell(shift, uncertainty.shift),
    theory: theory && [theory[0]],
  };
}

/** An uncertainty counts as large above these shares of the wave's height and of the largest shift. */
const LARGE = { height: 1e-3, shift: 5e-3 };

export function isUncertain({ waves }: Collision): boolean {
  const largest = Math.max(...waves.map(({ shift = 0 }) => Math.abs(shift)));
  return waves.some(
    ({ after, uncertainty, isLost }) =>
      !isLost &&
      after &&
      uncertainty &&
      (uncertainty.height > LARGE.height * Math.abs(after.height) ||
        uncertainty.shift > LARGE.shift * largest),
  );
}
