import { crestNear, type Crest } from "./lone-crests";
import type { Curve } from "./wave-curve";

export const SIZES = ["height", "speed", "width"] as const;

/** The height, the speed and the width at half height of a solitary wave, or their uncertainties. */
export type WaveSizes = Readonly<Record<(typeof SIZES)[number], number>>;

export function sizesBy(sizeOf: (key: keyof WaveSizes) => number): WaveSizes {
  return { height: sizeOf("height"), speed: sizeOf("speed"), width: sizeOf("width") };
}

export interface TimedCurve {
  readonly t: number;
  readonly curve: Curve;
}

/** A crest at successive times, the latest first. Its centre is unwrapped across a periodic boundary. */
export type Track = readonly (Crest & { readonly t: number })[];

/** A crest is followed back until its height or its width differs by this fraction. */
const MOST_CHANGE = 0.25;
/** A segment of a track needs this many points to show how it varies. */
const FEWEST_POINTS = 4;
/**
 * Empirical limits on the relative change of a steady crest, extrapolated to the whole run. `trend` applies if the
 * change is monotonic, as for a hump that diffuses, disperses or steepens, and `change` otherwise.
 */
const STEADY = { change: 0.1, trend: 1e-3 };

/** Follows a crest of the first curve back through the earlier ones. */
export function trackBack(last: Crest, [{ t: end }, ...earlier]: readonly TimedCurve[]): Track {
  const track = [{ ...last, t: end }];
  for (const { t, curve } of earlier) {
    const speed = track.length > 1 ? meanSpeed(track) : 0;
    const crest = crestNear(curve, { ...last, centre: last.centre - speed * (end - t) });
    const isAlike = (key: "height" | "width"): boolean =>
      Math.abs(Number(crest?.[key]) / last[key] - 1) < MOST_CHANGE;
    if (!crest || !isAlike("height") || !isAlike("width")) break;
    track.push({ ...crest, t });
  }
  return track;
}

/** The segments of a track that end at its latest time and have enough points to be judged. */
export function segmentsOf(track: Track): Track[] {
  return track.map((_, n) => track.slice(0, n + 1)).slice(FEWEST_POINTS - 1);
}

export function durationOf(track: Track): number {
  return track[0].t - track[track.length - 1].t;
}

function meanSpeed(track: Track): number {
  return (track[0].centre - track[track.length - 1].centre) / durationOf(track);
}

function rangeOf(values: readonly number[]): number {
  return Math.max(...values) - Math.min(...values);
}

/** The averages over time, by the trapezoid rule. */
export function meanSizes(track: Track): WaveSizes {
  const mean = (key: "height" | "width"): number =>
    track
      .slice(1)
      .reduce((sum, point, n) => sum + (point[key] + track[n][key]) * (track[n].t - point.t), 0) /
    (2 * durationOf(track));
  return { height: mean("height"), speed: meanSpeed(track), width: mean("width") };
}

/**
 * Half the range of each size along a track. If the track is shorter than `horizon`, the range is extrapolated
 * linearly to that time.
 */
export function scatterOf(track: Track, horizon: number): WaveSizes {
  const duration = durationOf(track);
  const speed = meanSpeed(track);
  const fraction = Math.max(1, horizon / duration) / 2;
  return {
    height: fraction * rangeOf(track.map(({ height }) => height)),
    // If the speed changes evenly by Δc in the time τ, the track leaves its chord by Δc·τ/8.
    speed: (fraction * 8 * rangeOf(track.map(({ t, centre }) => centre - speed * t))) / duration,
    width: fraction * rangeOf(track.map(({ width }) => width)),
  };
}

/** The height, the width and the skew along a track, on a common scale. */
function shapesOf(track: Track): number[][] {
  const [last] = track;
  return [
    track.map(({ height }) => height / last.height),
    track.map(({ width }) => width / last.width),
    track.map(({ skew }) => skew),
  ];
}

/** The largest relative change of the height or the width along a track. */
export function changeOf(track: Track): number {
  return Math.max(...shapesOf(track).slice(0, 2).map(rangeOf));
}

/** Whether a crest keeps its shape, judged by its track alone. `length` is that of the run in time. */
export function keepsShape(track: Track, length: number): boolean {
  const fraction = durationOf(track) / length;
  return shapesOf(track).every((values) => {
    const steps = values.slice(1).map((value, n) => Math.sign(value - values[n]));
    const isTrend = steps.every((step) => step === steps[0]);
    return rangeOf(values) <= fraction * (isTrend ? STEADY.trend : STEADY.change);
  });
}
