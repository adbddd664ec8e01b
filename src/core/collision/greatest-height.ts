import type { Peak } from "../measure/peaks";
import { lagrangeWeights } from "../numerics/lagrange";
import { dot } from "../numerics/vectors";
import { offsetOn } from "../space/grid";
import { UNDISTURBED } from "./trajectories";
import type { Encounter } from "./crossings";
import { distanceIn, clearanceIn, type TrackedWaves } from "./tracked-run";
import { tallestFirst } from "./incoming";

/** A crest's height is interpolated in time through this many frames on each side. */
const REACH = 3;
/** The height is not given if one frame fewer on each side changes it by more than this share. */
const LARGEST_ERROR = 1e-3;
/** The interpolant is searched at this many points in each interval between frames. */
const SEARCH_POINTS = 500;
/** Envelopes interfere in fringes, and any of this many tallest may have the highest maximum between two frames. */
const FRINGES = 3;

/** `error` is the change that one frame fewer on each side makes to the interpolation. */
export interface GreatestHeight {
  readonly height: number;
  readonly error: number;
}

/** The greatest height of a crest with the taller wave's sign while two waves meet, interpolated between the frames. */
export function greatestHeight(
  tracked: TrackedWaves,
  { pair, frame }: Encounter,
): GreatestHeight | undefined {
  const { domain, incoming, trajectories, frames } = tracked;
  const [i, j] = pair;
  const isNear = (n: number): boolean => n in frames && clearanceIn(tracked, n, pair) < UNDISTURBED;
  let [first, last] = [frame - 1, frame];
  while (isNear(first - 1)) first--;
  while (isNear(last + 1)) last++;
  const crestsIn = (n: number): Peak[] => {
    const distance = distanceIn(tracked, n, i, j);
    const middle = trajectories[i][n].x - distance / 2;
    const reach = Math.abs(distance) / 2 + Math.max(incoming[i].width, incoming[j].width);
    return frames[n].crests.filter(
      ({ x, height }) =>
        height * incoming[i].wave.height > 0 && Math.abs(offsetOn(domain, x - middle)) < reach,
    );
  };
  const candidates = frames
    .slice(first, last + 1)
    .flatMap((_, n) => crestsIn(first + n).map((crest) => ({ ...crest, frame: first + n })))
    .sort(tallestFirst);
  const heights = candidates
    .filter((crest) => crest.frame === candidates[0].frame)
    .slice(0, FRINGES)
    // Waves of opposite signs cancel, and are tallest before or after they meet.
    .map((crest) =>
      crest.frame === first || crest.frame === last
        ? { height: crest.height, error: 0 }
        : peakInTime(tracked, crest.frame, crest),
    );
  if (heights[0] === undefined) return undefined;
  return heights.flatMap((height) => height ?? []).sort(tallestFirst)[0];
}

/** The maximum in time of one crest's height, within one frame of this one, unless the frames are too far apart to tell. */
function peakInTime(
  { domain, frames }: TrackedWaves,
  frame: number,
  crest: Peak,
): GreatestHeight | undefined {
  const history = [crest];
  for (const side of [-1, 1])
    for (let n = 1, latest = crest; n <= REACH; n++) {
      const away = ({ x }: Peak): number => Math.abs(offsetOn(domain, x - latest.x));
      const [next] = (frames[frame + side * n]?.crests ?? []).toSorted((a, b) => away(a) - away(b));
      if (!next) return undefined;
      history[side < 0 ? "unshift" : "push"]((latest = next));
    }
  const sizes = history.map(({ height }) => Math.abs(height));
  const [fine, coarse] = [sizes, sizes.slice(1, -1)].map(maximumNearMiddle);
  const error = Math.abs(fine - coarse);
  return error < LARGEST_ERROR * fine
    ? { height: Math.sign(crest.height) * fine, error }
    : undefined;
}

/** The maximum of the polynomial through evenly spaced values, within one space of the middle one. */
function maximumNearMiddle(values: readonly number[]): number {
  const nodes = values.map((_, n) => n - (values.length - 1) / 2);
  const [samples, weights] = [Float64Array.from(values), new Float64Array(values.length)];
  let most = -Infinity;
  for (let n = -SEARCH_POINTS; n <= SEARCH_POINTS; n++) {
    lagrangeWeights(nodes, n / SEARCH_POINTS, weights);
    most = Math.max(most, dot(weights, samples));
  }
  return most;
}
