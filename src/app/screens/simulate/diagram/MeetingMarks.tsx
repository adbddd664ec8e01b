import type { ReactElement } from "react";
import { useMeetings } from "../../../state/run/use-meetings";
import { shareOf, type Range } from "../../../state/run/value-range";
import "./meeting-marks.css";

/** A ring on the diagram at each meeting within the ranges of `x` and `t` on show. */
export function MeetingMarks({ x, t }: { readonly x: Range; readonly t: Range }): ReactElement[] {
  return useMeetings()
    .map((meeting) => [shareOf(meeting.x, x), shareOf(meeting.t, t)])
    .filter((shares) => shares.every((share) => share >= 0 && share <= 1))
    .map(([across, up], i) => (
      <span
        key={i}
        className="meeting-ring"
        style={{ left: `${100 * across}%`, bottom: `${100 * up}%` }}
      />
    ));
}
