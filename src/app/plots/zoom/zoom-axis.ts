import { FRAME_INTERVALS, type Batch } from "../../../worker/messages";
import type { Fractions } from "../reading";
import { roundedWithin, valueAlong, type Range } from "../../state/run/value-range";
import { useView, zoomTo, type Zoom } from "../../state/view/view-store";

export interface ZoomAxis {
  readonly name: keyof Zoom;
  readonly whole: Range;
  readonly shown: Range;
  /** The narrowest range that it may show. */
  readonly minSpan: number;
}

export type ZoomAxes = readonly [across: ZoomAxis, up: ZoomAxis];

/** What is at the fraction `from` of an axis goes to the fraction `to`, and is magnified by `factor`. */
export interface Move {
  readonly from: number;
  readonly to: number;
  readonly factor: number;
}

export const ARROWS: Partial<Record<string, Fractions>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
export const KEY_FACTOR = 1.5;
const KEY_PAN = 0.1;

/** The axis for a requested range, which is widened to the narrowest allowed and shifted to lie within the whole. */
function axisOf(name: keyof Zoom, whole: Range, minSpan: number, asked?: Range): ZoomAxis {
  const span = asked ? Math.max(minSpan, asked[1] - asked[0]) : Infinity;
  if (!asked || span > 0.999 * (whole[1] - whole[0])) return { name, whole, minSpan, shown: whole };
  const low = Math.max(whole[0], Math.min(whole[1] - span, asked[0]));
  const isKept = low === asked[0] && span > minSpan;
  return { name, whole, minSpan, shown: isKept ? asked : [low, low + span] };
}

/**
 * The x axis. In the frame of a wave, x is measured from that wave, and the range starts as wide as in the
 * fixed frame.
 */
export function domainAxis({ info, status }: Batch, zoom: Zoom, isMoving = false): ZoomAxis {
  const { left, length } = info.domain;
  const minSpan = length / Math.max(1000, status.intervals / 4);
  if (!isMoving) return axisOf("x", [left, left + length], minSpan, zoom.x);
  const half = zoom.x ? (zoom.x[1] - zoom.x[0]) / 2 : length;
  return axisOf("moving", [-length / 2, length / 2], minSpan, zoom.moving ?? [-half, half]);
}

export function timeAxis({ info: { start, end, duration } }: Batch, zoom: Zoom): ZoomAxis {
  return axisOf("t", [start, end], (8 * duration) / FRAME_INTERVALS, zoom.t);
}

export function heightAxis(whole: Range, zoom: Zoom): ZoomAxis {
  return axisOf("u", whole, 1e-4 * (whole[1] - whole[0]), zoom.u);
}

export function moveAxes(axes: ZoomAxes, moves: readonly (Move | undefined)[]): void {
  const zoom = { ...useView.getState().zoom };
  axes.forEach(({ name, whole, shown, minSpan }, i) => {
    const move = moves[i];
    if (!move) return;
    const span = Math.max(minSpan, (shown[1] - shown[0]) / move.factor);
    const low = valueAlong(shown, move.from) - move.to * span;
    const next = axisOf(name, whole, minSpan, [low, low + span]).shown;
    // Short numbers keep the link short.
    const short = (value: number): number => roundedWithin(span / 100, value);
    zoom[name] = next === whole ? undefined : [short(next[0]), short(next[1])];
    if (name === "moving" && next === whole) zoom.x = undefined;
  });
  zoomTo(zoom);
}

/** Zooms about a point: the diagram in x and t, and the wave in x alone, so that its crests stay in view. */
export function zoomBy(
  axes: ZoomAxes | undefined,
  factor: number,
  about: Fractions = [0.5, 0.5],
): void {
  if (!axes) return;
  const isAcrossWhole = axes[0].shown === axes[0].whole;
  moveAxes(
    axes,
    about.map((from, i) =>
      axes[i].name === "u" && !(factor < 1 && isAcrossWhole)
        ? undefined
        : { from, to: from, factor },
    ),
  );
}

export function panBy(axes: ZoomAxes | undefined, arrow: string): void {
  const moves = ARROWS[arrow]?.map((by) => ({ from: by * KEY_PAN, to: 0, factor: 1 }));
  if (axes && moves) moveAxes(axes, moves);
}

export function canPan(axes: ZoomAxes): boolean {
  return axes.some(({ shown, whole }) => shown !== whole);
}

export function resetZoom(): void {
  zoomTo({});
}
