import { create } from "zustand";
import { offsetOn } from "../../core/space/grid";
import type { Range } from "../plots/value-range";
import type { ShownRun } from "../run/run-store";
import type { ViewState } from "../view/view-store";

/** The part of the (x, u) plane in view. Moving at `speed`, it shows x − speed·t. */
export interface Viewport {
  readonly left: number;
  readonly length: number;
  readonly isPeriodic: boolean;
  readonly speed: number;
  readonly range: Range;
}

/** The wave plot's present viewport, for whatever is laid over it. */
export const useViewport = create<{ viewport?: Viewport }>(() => ({}));

export function viewportOf(
  { info, status }: ShownRun,
  { follow, magnify }: ViewState,
  whole: Range,
): Viewport {
  const { left, length, isPeriodic } = info.domain;
  const followed = follow === undefined ? undefined : status.incoming.at(follow);
  const most = Math.max(-whole[0], whole[1]) / magnify;
  return {
    left: followed ? followed.at - length / 2 : left,
    length,
    isPeriodic,
    speed: followed?.speed ?? 0,
    range: magnify > 1 ? [-most, most] : whole,
  };
}

/** Where the place x is drawn at the time t. */
export function placeInView(viewport: Viewport, x: number, t: number): number {
  const middle = viewport.left + viewport.length / 2;
  return middle + offsetOn(viewport, x - viewport.speed * t - middle);
}
