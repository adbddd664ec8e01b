import {
  inOnePiece,
  valueAt,
  valuesBetween,
  type PiecewiseCurve,
} from "../../../core/numerics/piecewise-curve";
import { thinned } from "../../../core/numerics/thinning";
import type { Batch, Frame } from "../../../worker/messages";
import type { Range } from "./value-range";

/** One of a frame's curves with all its detail. A frame without an exact solution gives u. */
export function wholeCurve(frame: Frame, name: "u" | "exact" = "u"): PiecewiseCurve {
  return frame.detail?.[name] ?? inOnePiece(frame[name] ?? frame.u);
}

/** A curve's value at x, or NaN outside the domain. */
export function heightAt({ info }: Batch, frame: Frame, x: number, name?: "u" | "exact"): number {
  const place = (x - info.domain.left) / info.domain.length;
  return Math.abs(place - 0.5) > 0.5 + 1e-9 ? NaN : valueAt(wholeCurve(frame, name), place);
}

/** u at `count` even steps across a part of the domain. */
export function valuesAcross(
  { info }: Batch,
  frame: Frame,
  across: Range,
  count: number,
): Float32Array {
  const [from, to] = across.map((x) => (x - info.domain.left) / info.domain.length);
  return to - from > 1 - 1e-9
    ? thinned(frame.u, count)
    : valuesBetween(wholeCurve(frame), from, to, count);
}
