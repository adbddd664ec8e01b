import type { View } from "../../../../core/scenario/saved/view";
import { offsetOn } from "../../../../core/space/grid";
import { FRAME_INTERVALS } from "../../../../worker/messages";
import { formatNumber, nearest } from "../../../plots/reading";
import { roundedWithin, fractionOf, valueAlong } from "../../../state/run/value-range";
import { useRun } from "../../../state/run/run-store";
import { shareOfRun, sinceStart, timeAtShare } from "../../../state/scenario/run-times";
import { placeRuler, useView } from "../../../state/view/view-store";
import type { PointerPosition } from "../../../plots/zoom/gestures";
import type { ZoomAxes } from "../../../plots/zoom/zoom-axis";
import { shownDiagramAxes } from "./diagram-axes";

export type Ends = NonNullable<View["ruler"]>;
export type End = Ends[0];

/** An end snaps to a crest within this many pixels, and to the other end's time within half as many. */
const SNAP_PIXELS = { mouse: 6, touch: 12 };

/** The point for an end: at the time of a frame, and on a crest or a ghost's track if one is near. */
export function endAt(
  { fractions, pixel, isTouch }: PointerPosition,
  other?: End,
): End | undefined {
  const { run } = useRun.getState();
  const axes = shownDiagramAxes();
  if (!run || !axes) return undefined;
  const [across, up] = axes.map(({ shown }) => shown);
  const [x, time] = [across, up].map((range, i) =>
    valueAlong(range, Math.max(0, Math.min(1, fractions[i]))),
  );
  const reach = isTouch ? SNAP_PIXELS.touch : SNAP_PIXELS.mouse;
  const isLevel =
    other && Math.abs(fractionOf(up, other[1]) - fractions[1]) < (reach / 2) * pixel[1];
  const { info } = run;
  const [width, height] = [across[1] - across[0], up[1] - up[0]];
  const timeOf = (n: number): number => timeAtShare(info, n / FRAME_INTERVALS);
  const frame = Math.round(FRAME_INTERVALS * shareOfRun(info, isLevel ? other[1] : time));
  const ghosts = useView.getState().ghosts ? run.status.incoming : [];
  const onTracks = run.frames.flatMap(({ t, crests }, n) =>
    n === frame || (!isLevel && Math.abs(t - time) < reach * pixel[1] * height)
      ? [
          ...crests.map((crest) => crest.x),
          ...ghosts.map(
            ({ at, speed }) => x + offsetOn(info.domain, at + speed * sinceStart(info, t) - x),
          ),
        ].map((place): End => [roundedWithin(width / 100, place), timeOf(n)])
      : [],
  );
  const snapped = nearest(onTracks, ([place, t]) => {
    const late = t === timeOf(frame) ? 0 : (t - time) / height / pixel[1];
    const pixels = Math.hypot((place - x) / width / pixel[0], late);
    return pixels < reach ? pixels : Infinity;
  });
  return snapped ?? [roundedWithin(width, x), timeOf(frame)];
}

/** The distance, the time and the speed from the first end to the second. */
export function rulerReadings(
  [from, to]: Ends,
  [{ minSpan }]: ZoomAxes,
): [name: string, value: string][] {
  const [distance, time] = [roundedWithin(minSpan, to[0] - from[0]), to[1] - from[1]];
  const readings = { Δx: distance, Δt: time, ...(time !== 0 && { speed: distance / time }) };
  return Object.entries(readings).map(([name, value]) => [name, formatNumber(value)]);
}

export function rulerText(ends: Ends, axes: ZoomAxes): string[] {
  return rulerReadings(ends, axes).map((reading) => reading.join(" = "));
}

/** A new ruler lies across the middle of the view, so that it can be moved by the keys alone. */
export function toggleRuler(): void {
  const [from, to] = [0.3, 0.7].map((fraction) =>
    endAt({ fractions: [fraction, fraction], pixel: [0, 0], isTouch: false }),
  );
  placeRuler(useView.getState().ruler || !from || !to ? undefined : [from, to]);
}
