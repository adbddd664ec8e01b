import type { Domain } from "../equations/problem";
import { cubicSpline } from "../numerics/cubic-spline";
import { erf } from "../numerics/erf";
import { largest } from "../numerics/vectors";

type Points = [x: number, u: number][];

const DRAWN_INTERVALS = 96;
/** The width of the Gaussian that smooths a drawing, in those intervals. */
const SMOOTHING = 1.3;
const STROKE_SAMPLES = 8 * DRAWN_INTERVALS;

const short = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** A hand's stroke as a smooth profile that is zero wherever the stroke did not go. Going over a part again replaces it. */
export function smoothStroke(
  stroke: readonly (readonly [x: number, u: number])[],
  { left, length, isPeriodic }: Domain,
): Points {
  const samples = new Float64Array(STROKE_SAMPLES + 1);
  const placeOf = (x: number): number =>
    Math.max(0, Math.min(STROKE_SAMPLES, Math.round(((x - left) / length) * STROKE_SAMPLES)));
  stroke.slice(1).forEach(([x, u], n) => {
    const [from, to] = [placeOf(stroke[n][0]), placeOf(x)];
    for (let i = Math.min(from, to); i <= Math.max(from, to); i++)
      samples[i] = from === to ? u : stroke[n][1] + ((u - stroke[n][1]) * (i - from)) / (to - from);
  });
  const ratio = STROKE_SAMPLES / DRAWN_INTERVALS;
  const width = SMOOTHING * ratio;
  const sampleAt = (i: number): number =>
    samples[
      isPeriodic ? (i + STROKE_SAMPLES) % STROKE_SAMPLES : Math.max(0, Math.min(STROKE_SAMPLES, i))
    ];
  const floor = 1e-6 * largest(samples);
  return Array.from({ length: DRAWN_INTERVALS + 1 }, (_, node) => {
    let sum = 0;
    for (let offset = -8 * ratio; offset <= 8 * ratio; offset++)
      sum += sampleAt(node * ratio + offset) * Math.exp(-((offset / width) ** 2) / 2);
    const u = sum / (width * Math.sqrt(2 * Math.PI));
    return [
      short(left + (length * node) / DRAWN_INTERVALS, 8),
      Math.abs(u) < floor ? 0 : short(u, 5),
    ];
  });
}

/** A profile taken from a frame reproduces it to this fraction of its height. */
const PROFILE_TOLERANCE = 1e-5;
const FIRST_STRIDE = 32;

/** The part of a frame to keep. */
export type Window = readonly [from: number, to: number];

/**
 * A frame, given at evenly spaced places with both ends, as a profile to start from. Outside `window` it
 * fades to zero. Points are dropped where the spline through the others does as well, which keeps links short.
 */
export function profileOfFrame(
  values: ArrayLike<number>,
  { left, length }: Domain,
  window?: Window,
): Points {
  const last = values.length - 1;
  const xs = Array.from(values, (_, i) => short(left + (length * i) / last, 10));
  const us = xs.map((x, i) => values[i] * (window ? windowWeight(x, window, length / last) : 1));
  const allowed = PROFILE_TOLERANCE * largest(us);
  return thinnedKnots(xs, [us], allowed).map((i) => [
    xs[i],
    Math.abs(us[i]) < allowed / 100 ? 0 : short(us[i], 7),
  ]);
}

/**
 * A smooth cut-off that is 1 within a window and 0 outside it. Its edges are wide enough to be resolved at this
 * spacing.
 */
export function windowWeight(x: number, [from, to]: Window, spacing: number): number {
  const edge = Math.max((to - from) / 20, 4 * spacing);
  return (erf((x - from) / edge) - erf((x - to) / edge)) / 2;
}

/**
 * The indexes of a subset of the samples whose cubic spline is within `allowed` of all the others, in every column.
 * Those within `margin` of either end are all kept.
 */
export function thinnedKnots(
  xs: readonly number[],
  columns: readonly (readonly number[])[],
  allowed: number,
  margin = 0,
): number[] {
  let kept = xs.flatMap((_, i) =>
    i % FIRST_STRIDE === 0 || Math.min(i, xs.length - 1 - i) <= margin ? [i] : [],
  );
  for (;;) {
    const splines = columns.map((us) =>
      cubicSpline(
        kept.map((i) => xs[i]),
        kept.map((i) => us[i]),
      ),
    );
    const strays = (i: number): boolean =>
      splines.some((spline, n) => Math.abs(spline(xs[i]) - columns[n][i]) > allowed);
    const added = kept.slice(1).flatMap((to, n) => {
      const from = kept[n];
      return xs.slice(from + 1, to).some((_, j) => strays(from + 1 + j)) ? [(from + to) >> 1] : [];
    });
    if (added.length === 0) return kept;
    kept = [...kept, ...added].sort((a, b) => a - b);
  }
}
