import { rootOfDecreasing } from "../numerics/roots";
import { largest } from "../numerics/vectors";
import { createGrid, nodeAt } from "../space/grid";
import type { Curve } from "./wave-curve";

export interface Peak {
  readonly x: number;
  readonly height: number;
}

/** The least prominence of a peak, as a fraction of max|u|. */
const PROMINENCE = 1e-3;
/** Samples to each grid interval in the search, as a Fourier grid may have only two to a ripple. */
const OVERSAMPLING = 4;

/**
 * The crests and troughs, from left to right, located between the nodes as zeros of u_x. A crest is a
 * maximum above zero and a trough a minimum below it, so the valley between two humps is neither.
 * Each stands out from zero, and from the ground on both sides of it, by `prominence` times the largest
 * |u|. Only the `most` tallest are given.
 */
export function findPeaks(curve: Curve, prominence = PROMINENCE, most = Infinity): Peak[] {
  const grid = createGrid(curve.grid, OVERSAMPLING * curve.grid.intervals);
  const u = curve.sample(grid, 0);
  const tallest = prominentExtrema(u, prominence, grid.isPeriodic, curve.waveHeight)
    .sort((a, b) => Math.abs(u[b]) - Math.abs(u[a]))
    .slice(0, most);
  // Unlike `map`, `Array.from` always gives the engine the same kind of array, so the code that tracks crests is not
  // deoptimised.
  const peaks = Array.from(tallest, (i) => {
    const crest = rootOfDecreasing(
      (x) => u[i] * curve.at(x, 1),
      nodeAt(grid, i - 1),
      nodeAt(grid, i + 1),
      1e-10 * grid.h,
    );
    const x = crest < grid.left - 1e-9 * grid.h ? crest + grid.length : Math.max(crest, grid.left);
    return { x, height: curve.at(crest, 0) };
  });
  return peaks.sort((a, b) => a.x - b.x);
}

/** The indexes of the crests and troughs among samples whose prominence is at least this fraction of max|u|, or of the height of waves that have left. */
export function prominentExtrema(
  u: Float64Array,
  prominence: number,
  isPeriodic: boolean,
  waveHeight = 0,
): number[] {
  const least = prominence * Math.max(largest(u), waveHeight);
  const places: number[] = [];
  for (let i = 0; i < u.length && least > 0; i++) {
    // Most samples are too small to count, so that is tested first.
    if (!(Math.abs(u[i]) >= least)) continue;
    const isOnSlope = i > 0 && i + 1 < u.length && (u[i] - u[i - 1]) * (u[i + 1] - u[i]) > 0;
    if (
      !isOnSlope &&
      fallsAway(u, i, 1, least, isPeriodic) &&
      fallsAway(u, i, -1, least, isPeriodic)
    )
      places.push(i);
  }
  return places;
}

/** Whether, going one way from sample i, |u| falls by `drop` before it gets higher. Of equals, the first counts. */
function fallsAway(
  u: Float64Array,
  i: number,
  direction: number,
  drop: number,
  isPeriodic: boolean,
): boolean {
  for (let distance = 1; distance < u.length; distance++) {
    const place = i + direction * distance;
    if (!isPeriodic && (place < 0 || place >= u.length)) return false;
    const fall = Math.sign(u[i]) * (u[i] - u[(place + u.length) % u.length]);
    if (fall >= drop) return true;
    if (fall < 0 || (fall === 0 && direction < 0)) return false;
  }
  return false;
}
