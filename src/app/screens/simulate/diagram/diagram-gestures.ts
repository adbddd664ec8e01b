import { seek } from "../../../state/run/clock";
import { usePlayer } from "../../../state/view/player-store";
import { fractionOf, valueAlong } from "../../../state/run/value-range";
import { placeRuler, useView } from "../../../state/view/view-store";
import {
  pixelsBetween,
  type PointerPosition,
  type GestureHandlers,
} from "../../../plots/zoom/gestures";
import { canPan } from "../../../plots/zoom/zoom-axis";
import { shownDiagramAxes } from "./diagram-axes";
import { endAt, type End } from "./ruler-ends";

/** A paused time line can be grabbed from this many pixels away. */
const GRAB_PIXELS = 6;

function seekAt({ fractions }: PointerPosition): void {
  const axes = shownDiagramAxes();
  if (axes) seek(valueAlong(axes[1].shown, fractions[1]));
}

function layRuler(from: End | undefined, to: PointerPosition): void {
  const end = endAt(to, from);
  if (end) placeRuler([from ?? end, end]);
}

/** A tap or a vertical drag sets the time shown. While the ruler is on, taps and drags place the ruler instead. */
export const diagramGestures: GestureHandlers = {
  axes: shownDiagramAxes,

  tap(at) {
    const { ruler } = useView.getState();
    if (!ruler) return seekAt(at);
    const hasOneEnd = String(ruler[0]) === String(ruler[1]);
    layRuler(hasOneEnd ? ruler[0] : undefined, at);
  },

  claim(from, to) {
    const axes = shownDiagramAxes();
    if (useView.getState().ruler) {
      const start = endAt(from);
      return { move: (contact) => layRuler(start, contact) };
    }
    const [across, up] = pixelsBetween(from, to);
    if (!axes || to.isTouch || up < 3 * across) return undefined;
    const { time, isPlaying } = usePlayer.getState();
    const offLine = Math.abs(fractionOf(axes[1].shown, time) - from.fractions[1]) / from.pixel[1];
    return !canPan(axes) || (!isPlaying && offLine < GRAB_PIXELS) ? { move: seekAt } : undefined;
  },
};
