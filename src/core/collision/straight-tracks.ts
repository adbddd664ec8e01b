import { dot } from "../numerics/vectors";

/** A wave's steady motion: its crest is at `origin + speed·t`. */
export interface StraightTrack {
  readonly height: number;
  readonly speed: number;
  readonly origin: number;
  /** The time about which it was measured. */
  readonly t: number;
  /** The crests that it was fitted to. */
  readonly points: readonly TrackPoint[];
  /** How much it differs between an earlier and a later stretch of time. `place` is the difference at time `t`. */
  readonly drift: { readonly height: number; readonly speed: number; readonly place: number };
}

export function placeOn(
  { origin, speed }: Pick<StraightTrack, "origin" | "speed">,
  t: number,
): number {
  return origin + speed * t;
}

/** A wave's crest in one frame. */
export interface TrackPoint {
  readonly t: number;
  readonly x: number;
  readonly height: number;
  /** The measures of the other waves' tails, in proportion to which they move the crest. */
  readonly pulls: readonly number[];
}

/** A fit has this many more points than it has pulls to allow for. */
const SPARE_POINTS = 6;
/** Pulls are taken out if they explain this share of what is not straight. */
const EXPLAINED = 0.95;

/** The least-squares line through four or more of one wave's crests. Its drift is that between their two halves. */
export function fitTrack(points: readonly TrackPoint[]): StraightTrack {
  const [times, places, heights] = (["t", "x", "height"] as const).map((key) =>
    points.map((point) => point[key]),
  );
  const pulls = points[0].pulls
    .slice(0, Math.max(1, points.length - SPARE_POINTS))
    .map((_, n) => points.map((point) => point.pulls[n]));
  const [xs, sizes] = [places, heights].map((values) => withoutPulls(times, values, pulls));
  const lineOver = (from: number, to?: number): Line => {
    const { slope, intercept } = fitLine(times.slice(from, to), xs.slice(from, to));
    return { height: mean(sizes.slice(from, to)), speed: slope, origin: intercept };
  };
  const [half, t] = [Math.floor(points.length / 2), mean(times)];
  return { ...lineOver(0), t, points, drift: driftBetween(lineOver(0, half), lineOver(half), t) };
}

/**
 * The line through the later of two stretches of a lone wave's crests, with its drift since the earlier. The weight
 * sin⁴ falls smoothly to zero at the ends of a stretch, so that passing ripples and a kink's wobble average out.
 */
export function fitLateTrack(
  earlier: readonly TrackPoint[],
  later: readonly TrackPoint[],
): StraightTrack {
  const [old, line] = [earlier, later].map((points): Line => {
    const weights = points.map((_, n) => Math.sin((Math.PI * (n + 1)) / (points.length + 1)) ** 4);
    const average = (valueOf: (point: TrackPoint) => number): number =>
      mean(points.map((point, n) => weights[n] * valueOf(point))) / mean(weights);
    const [middle, place] = [average(({ t }) => t), average(({ x }) => x)];
    const speed =
      average(({ t, x }) => (t - middle) * (x - place)) / average(({ t }) => (t - middle) ** 2);
    return { height: average(({ height }) => height), speed, origin: place - speed * middle };
  });
  const t = mean(later.map((point) => point.t));
  return { ...line, t, points: later, drift: driftBetween(old, line, t) };
}

type Line = Pick<StraightTrack, "height" | "speed" | "origin">;

function driftBetween(earlier: Line, later: Line, t: number): StraightTrack["drift"] {
  return {
    height: Math.abs(later.height - earlier.height),
    speed: Math.abs(later.speed - earlier.speed),
    place: Math.abs(placeOn(later, t) - placeOn(earlier, t)),
  };
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function fitLine(
  times: readonly number[],
  values: readonly number[],
): { slope: number; intercept: number; misses: Float64Array } {
  const [middle, level] = [times, values].map(mean);
  const slope =
    mean(times.map((t, i) => (t - middle) * (values[i] - level))) /
    mean(times.map((t) => (t - middle) ** 2));
  return {
    slope,
    intercept: level - slope * middle,
    misses: Float64Array.from(times, (t, i) => values[i] - level - slope * (t - middle)),
  };
}

/**
 * A neighbour's tail moves a crest, and changes its height, in proportion to its size there. Where that
 * explains nearly all that is not straight in the values, it is taken out.
 */
function withoutPulls(
  times: readonly number[],
  values: readonly number[],
  pulls: readonly (readonly number[])[],
): readonly number[] {
  const bendOf = (series: readonly number[]): Float64Array => fitLine(times, series).misses;
  // Gram-Schmidt: each pull loses the part of its bend that the earlier ones have.
  const less = (series: readonly number[], pull: readonly number[]): readonly number[] => {
    const pullBend = bendOf(pull);
    const share = dot(bendOf(series), pullBend) / dot(pullBend, pullBend);
    return Number.isFinite(share) ? series.map((value, i) => value - share * pull[i]) : series;
  };
  const independent: (readonly number[])[] = [];
  for (const pull of pulls) independent.push(independent.reduce(less, pull));
  const straightened = independent.reduce(less, values);
  const [bend, left] = [values, straightened].map(bendOf);
  return dot(left, left) < (1 - EXPLAINED) * dot(bend, bend) ? straightened : values;
}
