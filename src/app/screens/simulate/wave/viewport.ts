import type { Domain } from "../../../../core/equations/problem";
import type { Range } from "../../../state/run/value-range";
import type { ShownRun } from "../../../state/run/run-store";
import { sinceStart } from "../../../state/scenario/run-times";
import { createStore } from "../../../state/store";
import type { ViewState } from "../../../state/view/view-store";
import { domainAxis, heightAxis, type ZoomAxes } from "../../../plots/zoom/zoom-axis";
import { wrappedPlace } from "../../../state/run/ghost-position";
import type { VerticalAxis } from "./vertical-axis";

/** The part of the (x, u) plane in view. Moving at `speed`, it shows x − speed·(t − start). */
export interface Viewport {
  readonly left: number;
  readonly length: number;
  readonly speed: number;
  readonly start: number;
  readonly range: Range;
  /** What would be in view without a zoom. */
  readonly whole: Domain;
  readonly axes: ZoomAxes;
  /** The factor by which a bed's depth is reduced for drawing. */
  readonly bedReduction?: number;
}

/** The wave plot's present viewport, for whatever is laid over it. */
const [useViewport, setViewport] = createStore<{ viewport?: Viewport }>({});
export { useViewport };

export function publishViewport(viewport: Viewport): void {
  if (JSON.stringify(viewport) !== JSON.stringify(useViewport.getState().viewport))
    setViewport({ viewport });
}

export function viewportOf(
  run: ShownRun,
  { follow, magnify, zoom }: ViewState,
  { whole: heights, bedReduction }: VerticalAxis,
): Viewport {
  const { domain } = run.info;
  const followed = follow === undefined ? undefined : run.status.incoming.at(follow);
  const most = Math.max(-heights[0], heights[1]) / magnify;
  const across = domainAxis(run, zoom, followed !== undefined);
  const up = heightAxis(magnify > 1 ? [-most, most] : heights, zoom);
  const origin = followed?.at ?? 0;
  return {
    left: origin + across.shown[0],
    length: across.shown[1] - across.shown[0],
    speed: followed?.speed ?? 0,
    start: run.info.start,
    range: up.shown,
    whole: { ...domain, left: origin + across.whole[0] },
    axes: [across, up],
    bedReduction: magnify > 1 ? undefined : bedReduction,
  };
}

/** How far the view has moved by the time t. */
export function travelled(viewport: Viewport, t: number): number {
  return viewport.speed * sinceStart(viewport, t);
}

/** Where the place x is drawn at the time t. */
export function placeInView(viewport: Viewport, x: number, t: number): number {
  return wrappedPlace(viewport.whole, x - travelled(viewport, t));
}

export function waveAxes(): ZoomAxes | undefined {
  return useViewport.getState().viewport?.axes;
}
