import { inOnePiece, valueAt, valuesBetween } from "../../../../core/numerics/piecewise-curve";
import { corners } from "../../../../core/numerics/thinning";
import type { Batch, CurveInfo, Frame } from "../../../../worker/messages";
import { wholeCurve } from "../../../state/run/frame-values";
import { isPlayingWhileSolving } from "../../../state/run/playback";
import { framePosition } from "../../../state/run/run-store";
import { shownCurve } from "../../../state/run/shown-curve";
import { travelled, type Viewport } from "./viewport";

export interface Curve {
  readonly x: Float64Array;
  readonly y: Float32Array;
}

/** Points are dropped while the line stays within this fraction of the axis of them, which is well below a pixel. */
const LINE_TOLERANCE = 1e-4;
/** The same while a run plays during its solve. It halves the number of points, and is still below a pixel. */
const SOLVING_LINE_TOLERANCE = 6e-4;

/** A part of the domain is drawn from this many values. */
export const SAMPLES = 2001;
/**
 * Zoomed frames that differ by more than this fraction of their height are not blended, because a crest would
 * split in two.
 */
const MAX_BLENDED_CHANGE = 0.3;
export const NOTHING: Curve = { x: new Float64Array(), y: new Float32Array() };

/** The part of a run's curve that is in view. */
export function curveOf(run: Batch, name: "u" | "exact", time: number, viewport: Viewport): Curve {
  const { left, length, isPeriodic } = run.info.domain;
  const moved = travelled(viewport, time);
  const [from, to] = [viewport.left, viewport.left + viewport.length]
    .map((edge) => (edge + moved - left) / length)
    .map((place) => (isPeriodic ? place : Math.max(0, Math.min(1, place))));
  const isWhole = Math.abs(from) + Math.abs(to - 1) < 1e-9;
  const position = framePosition(run, time);
  const fraction = position % 1;
  const valuesOf = (frame: Frame): Float32Array | undefined => {
    if (isWhole || !frame[name]) return frame[name];
    // Each frame is cut where the view was at its own time, so a followed wave blends with itself.
    const lead = (viewport.speed * (frame.t - time)) / length;
    const by = isPeriodic ? lead : Math.max(-from, Math.min(1 - to, lead));
    const values = valuesBetween(wholeCurve(frame, name), from + by, to + by, SAMPLES);
    return continued(values, from + by, to + by, shownCurve(run));
  };
  const frame = run.frames[Math.floor(position)];
  const before = to > from && valuesOf(frame);
  if (!before) return NOTHING;
  // Blending smooths the motion between two frames. A paused picture is always one of the frames themselves.
  const after = fraction > 0 ? valuesOf(run.frames[Math.ceil(position)]) : undefined;
  let u = before;
  if (after?.length === before.length) {
    const leap = MAX_BLENDED_CHANGE * (frame.highest - frame.lowest);
    const differsWidely = !isWhole && before.some((value, i) => Math.abs(after[i] - value) > leap);
    u = blend(before, after, differsWidely ? Math.round(fraction) : fraction);
  }
  const span = Math.min(frame.highest - frame.lowest, viewport.range[1] - viewport.range[0]);
  const kept = corners(
    u,
    (isPlayingWhileSolving() ? SOLVING_LINE_TOLERANCE : LINE_TOLERANCE) * span,
  );
  const [x, y] = [new Float64Array(kept.length), new Float32Array(kept.length)];
  for (let n = 0; n < kept.length; n++) {
    x[n] = left - moved + length * (from + ((to - from) * kept[n]) / (u.length - 1));
    y[n] = u[kept[n]];
  }
  return { x, y };
}

function blend(before: Float32Array, after: Float32Array, weight: number): Float32Array {
  const values = new Float32Array(before.length);
  for (let i = 0; i < values.length; i++) values[i] = before[i] + weight * (after[i] - before[i]);
  return values;
}

/** Applies the jump or the change of sign that a kink causes at each crossing of the periodic boundary. */
function continued(
  values: Float32Array,
  from: number,
  to: number,
  { extension }: CurveInfo,
): Float32Array {
  const { isMirrored, sign, jump } = extension;
  if (isMirrored || (sign > 0 && jump === 0)) return values;
  return values.map((value, i) => {
    const place = from + ((to - from) * i) / (values.length - 1);
    const turns = Math.abs(place - 1) < 1e-12 ? 0 : Math.floor(place + 1e-12);
    return sign > 0 ? value + turns * jump : turns % 2 === 0 ? value : jump - value;
  });
}

const BED_POINTS = 300;

/** The bed across the view, at the depth at which it is drawn. */
export function bedCurve(
  run: Batch,
  depths: Float32Array,
  time: number,
  viewport: Viewport,
): Curve {
  const { left, length, bedReduction = 1 } = viewport;
  const x = Float64Array.from(
    { length: BED_POINTS + 1 },
    (_, i) => left + (length * i) / BED_POINTS,
  );
  const y = Float32Array.from(
    x,
    (place) => -depthAt(run, depths, place + travelled(viewport, time)) / bedReduction,
  );
  return { x, y };
}

/** Beyond a wall the bed stays level. */
export function depthAt({ info: { domain } }: Batch, depths: Float32Array, x: number): number {
  const place = (x - domain.left) / domain.length;
  const isWithin = Math.abs(place - 0.5) <= 0.5 + 1e-9;
  const inside = domain.isPeriodic && !isWithin ? place - Math.floor(place) : place;
  return valueAt(inOnePiece(depths), Math.max(0, Math.min(1, inside)));
}

/** The polygon between a curve and the bottom of the plot. */
export function areaUnder({ x, y }: Curve, { range: [low, high] }: Viewport): Curve {
  if (x.length === 0) return NOTHING;
  // Its lower edge lies just outside the plot.
  const foot = low - 0.02 * (high - low);
  return {
    x: Float64Array.of(x[0], ...x, x[x.length - 1], x[0]),
    y: Float32Array.of(foot, ...y, foot, foot),
  };
}

/** A vertical line at each end of the domain. */
export function wallCurve({ info: { domain } }: Batch, time: number, viewport: Viewport): Curve {
  const { range } = viewport;
  const [left, right] = [domain.left, domain.left + domain.length].map(
    (x) => x - travelled(viewport, time),
  );
  return {
    x: Float64Array.of(left, left, left, right, right),
    y: Float32Array.of(...range, NaN, ...range),
  };
}
