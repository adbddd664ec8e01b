import { thinned } from "../numerics/thinning";
import { createGrid, type Grid } from "./grid";
import type { Solution } from "./space";

/**
 * Values at a grid's nodes as a curve from end to end of the domain, thinned to at most `most`
 * evenly spaced points.
 */
export function curveThrough(
  values: Float64Array,
  { intervals }: Grid,
  most: number,
): Float32Array {
  const curve = Float32Array.from({ length: intervals + 1 }, (_, i) => values[i % values.length]);
  return thinned(curve, most);
}

/**
 * A solution at about `points` evenly spaced points. A coarse grid is interpolated, and a fine one
 * is thinned without losing a crest.
 */
export function curveOf({ space, state }: Solution, points: number): Float32Array {
  const { intervals } = space.grid;
  const grid = createGrid(space.grid, intervals * Math.ceil(points / intervals));
  const curve = curveThrough(space.sample(state, grid, 0), grid, 3 * points);
  // With a kink, u differs at the two ends of a periodic domain.
  if (grid.isPeriodic) curve[curve.length - 1] = space.valueAt(state, grid.left + grid.length, 0);
  return curve;
}
