import type { ReactElement } from "react";
import { useMeetings } from "../../../state/run/use-meetings";
import { fractionOf, type Range } from "../../../state/run/value-range";
import "./meeting-marks.css";

/** A ring on the diagram at each meeting within the ranges of `x` and `t` on show. */
export function MeetingMarks({ x, t }: { readonly x: Range; readonly t: Range }): ReactElement[] {
  return useMeetings()
    .map((meeting) => [fractionOf(x, meeting.x), fractionOf(t, meeting.t)])
    .filter((fractions) => fractions.every((fraction) => fraction >= 0 && fraction <= 1))
    .map(([across, up], i) => (
      <span
        key={i}
        className="meeting-ring"
        style={{ left: `${100 * across}%`, bottom: `${100 * up}%` }}
      />
    ));
}
