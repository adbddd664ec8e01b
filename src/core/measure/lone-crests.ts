import { rootOfDecreasing } from "../numerics/roots";
import { createGrid, nodeAt, placeIn } from "../space/grid";
import { prominentExtrema } from "./peaks";
import type { Curve } from "./wave-curve";

/** A crest or a trough at one time. */
export interface Crest {
  readonly x: number;
  readonly height: number;
  /** The distance between the two points at half height. */
  readonly width: number;
  /** Midway between those points. Unlike `x`, it is well defined for a wave with a flat top. */
  readonly centre: number;
  /** The difference of the slopes at those points, over their sum. It grows as a hump steepens. */
  readonly skew: number;
}

/** A crest counts from this fraction of the largest one. */
const PROMINENCE = 1e-3;
const OVERSAMPLING = 4;
/**
 * On each side of a lone crest the curve stays below `low` times its height for `widths` times the width, before it is back up
 * to `high` times the height. These are empirical: neither sin x nor sin²x passes, and two sech² do from 2.4 widths apart.
 */
const GAP = { low: 0.2, widths: 0.7, high: 0.6 };
const SEARCH_PARTS = 6;
/**
 * Tolerances of the root searches, in widths. That of the crest is looser, since the error in the height is quadratic
 * in it.
 */
const PRECISION = { crest: 1e-7, flank: 1e-10 };

/** The crests and troughs that are well separated from any others, unlike those of a wave train. The curve must be zero far from them. */
export function loneCrests(curve: Curve): Crest[] {
  const grid = createGrid(curve.grid, OVERSAMPLING * curve.grid.intervals);
  const u = curve.sample(grid, 0);
  return prominentExtrema(u, PROMINENCE, grid.isPeriodic, curve.waveHeight).flatMap((i) => {
    const ratioAt = (offset: number): number =>
      Math.abs(offset) >= u.length
        ? NaN
        : u[grid.isPeriodic ? (i + offset + u.length) % u.length : i + offset] / u[i];
    const [left, right] = [-1, 1].map((side) => {
      let n = 1;
      while (ratioAt(side * n) > 0.5 && ratioAt(side * n) <= 1) n++;
      return ratioAt(side * n) <= 0.5 ? n : NaN;
    });
    const width = left + right;
    const hasGap = (side: number, from: number): boolean => {
      for (let n = from, low = 0; low < GAP.widths * width; n++) {
        const size = Math.abs(ratioAt(side * n));
        if (size > GAP.high) return false;
        // The domain ends here.
        if (Number.isNaN(size)) return low > 0;
        low = size < GAP.low ? low + 1 : 0;
      }
      return true;
    };
    if (!(width > 0 && hasGap(-1, left) && hasGap(1, right))) return [];
    const centre = nodeAt(grid, i + (right - left) / 2);
    return crestNear(curve, { centre, width: width * grid.h, height: u[i] }) ?? [];
  });
}

/** The crest of the same sign that lies within half a width of an expected one, and is not twice as wide. */
export function crestNear(
  curve: Curve,
  { centre, width, height }: Pick<Crest, "centre" | "width" | "height">,
): Crest | undefined {
  const sign = Math.sign(height);
  const at = (x: number, order: number): number => sign * curve.at(placeIn(curve.grid, x), order);
  // The crest is bracketed by values, and only then refined as a zero of the slope, since short ripples can reverse
  // the slope anywhere.
  const gap = width / SEARCH_PARTS;
  const places = Array.from({ length: SEARCH_PARTS + 1 }, (_, n) => centre - width / 2 + n * gap);
  const values = places.map((y) => at(y, 0));
  const best = values.indexOf(Math.max(...values));
  if (!(best > 0 && best < SEARCH_PARTS)) return undefined;
  const x = rootOfDecreasing(
    (y) => at(y, 1),
    places[best - 1],
    places[best + 1],
    PRECISION.crest * width,
  );
  const top = at(x, 0);
  const [rear, front] = [-1, 1].map((side) => {
    const excess = (distance: number): number => at(x + side * distance, 0) - top / 2;
    const reach = Math.abs(centre + side * width - x);
    return top > 0 && excess(reach) < 0
      ? x + side * rootOfDecreasing(excess, 0, reach, PRECISION.flank * width)
      : NaN;
  });
  if (!(front > rear)) return undefined;
  const [rise, fall] = [at(rear, 1), -at(front, 1)];
  return {
    x,
    height: sign * top,
    width: front - rear,
    centre: (rear + front) / 2,
    skew: (rise - fall) / (rise + fall),
  };
}
