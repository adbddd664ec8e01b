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
  /**
   * How much the fit differs between an earlier and a later interval of time. `place` is the difference in position at
   * time `t`.
   */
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
  /** The regressors for the other waves' tails, which displace the crest in proportion. */
  readonly tailTerms: readonly number[];
}

/** A fit needs this many more points than it has tail terms. */
const SPARE_POINTS = 6;
/** The tail terms are subtracted only if they explain this share of the squared residual of a straight line. */
const EXPLAINED = 0.95;

/** The least-squares line through four or more of one wave's crests. Its drift is that between their two halves. */
export function fitTrack(points: readonly TrackPoint[]): StraightTrack {
  const [times, places, heights] = (["t", "x", "height"] as const).map((key) =>
    points.map((point) => point[key]),
  );
  const tailTerms = points[0].tailTerms
    .slice(0, Math.max(1, points.length - SPARE_POINTS))
    .map((_, n) => points.map((point) => point.tailTerms[n]));
  const [xs, sizes] = [places, heights].map((values) =>
    withoutTailInteraction(times, values, tailTerms),
  );
  const lineOver = (from: number, to?: number): Line => {
    const { slope, intercept } = fitLine(times.slice(from, to), xs.slice(from, to));
    return { height: mean(sizes.slice(from, to)), speed: slope, origin: intercept };
  };
  const [half, t] = [Math.floor(points.length / 2), mean(times)];
  return { ...lineOver(0), t, points, drift: driftBetween(lineOver(0, half), lineOver(half), t) };
}

/**
 * The weighted least-squares line through the later of two sets of a lone wave's crests, with its drift since the
 * earlier. The sin⁴ window averages out passing ripples and the oscillation of a kink's internal mode.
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
): { slope: number; intercept: number; residuals: Float64Array } {
  const [middle, level] = [times, values].map(mean);
  const slope =
    mean(times.map((t, i) => (t - middle) * (values[i] - level))) /
    mean(times.map((t) => (t - middle) ** 2));
  return {
    slope,
    intercept: level - slope * middle,
    residuals: Float64Array.from(times, (t, i) => values[i] - level - slope * (t - middle)),
  };
}

/**
 * Subtracts the least-squares combination of the tail terms from the values, if that leaves them almost on a straight
 * line in time.
 */
function withoutTailInteraction(
  times: readonly number[],
  values: readonly number[],
  tailTerms: readonly (readonly number[])[],
): readonly number[] {
  const residualsOf = (series: readonly number[]): Float64Array => fitLine(times, series).residuals;
  // The regressors are orthogonalised by Gram-Schmidt, with the straight line projected out of each.
  const projectedOut = (series: readonly number[], term: readonly number[]): readonly number[] => {
    const termResiduals = residualsOf(term);
    const share = dot(residualsOf(series), termResiduals) / dot(termResiduals, termResiduals);
    return Number.isFinite(share) ? series.map((value, i) => value - share * term[i]) : series;
  };
  const independent: (readonly number[])[] = [];
  for (const term of tailTerms) independent.push(independent.reduce(projectedOut, term));
  const straightened = independent.reduce(projectedOut, values);
  const [before, after] = [values, straightened].map(residualsOf);
  return dot(after, after) < (1 - EXPLAINED) * dot(before, before) ? straightened : values;
}
