import type { Peak } from "../measure/peaks";
import type { Curve } from "../measure/wave-curve";
import { rootOfDecreasing } from "../numerics/roots";
import { nodeAt } from "../space/grid";

/** With more crossings than this, the solution is taken to be ripples that are far from any level, and has no kinks. */
const MOST_KINKS = 128;

interface MidlevelCrossing {
  /** The index of the sample to its left. */
  readonly index: number;
  /** The value halfway between the two levels. */
  readonly middle: number;
  readonly rise: number;
}

/**
 * Where samples of u cross the value halfway between two neighbouring `levels`. A kink does so, and a small ripple does
 * not.
 */
export function midlevelCrossings(
  u: ArrayLike<number>,
  levels: readonly number[],
): MidlevelCrossing[] {
  const middles = levels.slice(1).map((level, n) => (levels[n] + level) / 2);
  const found: MidlevelCrossing[] = [];
  let step = middles.filter((middle) => middle < u[0]).length;
  for (let index = 0; index + 1 < u.length; index++) {
    for (; u[index + 1] > middles[step]; step++)
      found.push({ index, middle: middles[step], rise: levels[step + 1] - levels[step] });
    for (; u[index + 1] <= middles[step - 1]; step--)
      found.push({ index, middle: middles[step - 1], rise: levels[step - 1] - levels[step] });
  }
  return found;
}

/** Each kink's centre, with its rise as its height, from left to right. */
export function findKinks(curve: Curve, levels: readonly number[]): Peak[] {
  const { grid } = curve;
  const u = Array.from(curve.sample(grid, 0));
  // A kink leaves the right end of a periodic domain on another level than the left.
  const right = grid.left + grid.length - 1e-9 * grid.h;
  if (grid.isPeriodic) u.push(curve.at(right, 0));
  const found = midlevelCrossings(u, levels);
  if (found.length > MOST_KINKS) return [];
  return found.map(({ index, middle, rise }) => ({
    x: rootOfDecreasing(
      (x) => rise * (middle - curve.at(x, 0)),
      nodeAt(grid, index),
      Math.min(nodeAt(grid, index + 1), right),
      1e-10 * grid.h,
    ),
    height: rise,
  }));
}
