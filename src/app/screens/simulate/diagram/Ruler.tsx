import type { KeyboardEvent, PointerEvent, ReactElement } from "react";
import { FRAME_INTERVALS } from "../../../../worker/messages";
import { isWithin } from "../../../plots/reading";
import { fractionOf } from "../../../state/run/value-range";
import { pointerOn, type PointerPosition } from "../../../plots/zoom/gestures";
import { ARROWS, type ZoomAxes } from "../../../plots/zoom/zoom-axis";
import { placeRuler } from "../../../state/view/view-store";
import { endAt, type Ends } from "./ruler-ends";

/** The fraction of an axis that one press of an arrow key moves an end by. */
const KEY_STEP = 0.01;

interface Props {
  readonly ends: Ends;
  readonly axes: ZoomAxes;
}

/** A line on the diagram, with the two sides that make up its slope, and a handle at each end. */
export function Ruler({ ends, axes }: Props): ReactElement {
  const fractions = ends.map((end) => end.map((value, i) => fractionOf(axes[i].shown, value)));
  const [[x1, y1], [x2, y2]] = fractions.map(([across, up]) => [100 * across, 100 * (1 - up)]);

  const place = (index: number, contact: PointerPosition, isByHand: boolean): void => {
    const end = endAt(contact, isByHand ? ends[1 - index] : undefined);
    if (end) placeRuler(index === 0 ? [end, ends[1]] : [ends[0], end]);
  };
  const drag = (index: number, event: PointerEvent): void => {
    const { parentElement } = event.currentTarget;
    if (parentElement && event.currentTarget.hasPointerCapture(event.pointerId))
      place(index, pointerOn(parentElement, event), true);
  };
  const nudge = (index: number, event: KeyboardEvent): void => {
    const by = ARROWS[event.key];
    if (!by || event.shiftKey) return;
    event.preventDefault();
    const { shown, whole } = axes[1];
    const frame = whole[1] / FRAME_INTERVALS / (shown[1] - shown[0]);
    const [across, up] = fractions[index];
    const to = [across + by[0] * KEY_STEP, up + by[1] * Math.max(KEY_STEP, frame)] as const;
    // A sideways step uses a smaller snapping distance, so that the end can leave a crest.
    place(index, { fractions: to, pixel: [KEY_STEP / (by[0] ? 8 : 3), 0], isTouch: false }, false);
  };

  return (
    <>
      <svg className="ruler" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden>
        <path d={`M${x1} ${y1}H${x2}V${y2}`} />
        <path d={`M${x1} ${y1}L${x2} ${y2}`} />
      </svg>
      {fractions.map(([across, up], index) => (
        <button
          key={index}
          className="crest-handle ruler-end"
          aria-label={`${index === 0 ? "Start" : "End"} of the ruler`}
          hidden={!isWithin([across, up])}
          style={{ translate: `calc(${100 * across}cqw - 50%) calc(${100 * (1 - up)}cqh - 50%)` }}
          onPointerDown={(event) =>
            event.isPrimary && event.currentTarget.setPointerCapture(event.pointerId)
          }
          onPointerMove={(event) => drag(index, event)}
          onKeyDown={(event) => nudge(index, event)}
        />
      ))}
    </>
  );
}
