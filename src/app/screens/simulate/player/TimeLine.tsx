import { useEffect, useRef, type MouseEvent, type ReactElement } from "react";
import { seek } from "../../../state/run/clock";
import { watchTimeMark } from "../../../state/run/playback";
import { fractionOf } from "../../../state/run/value-range";
import { useRun } from "../../../state/run/run-store";
import { useView } from "../../../state/view/view-store";
import { timeAxis } from "../../../plots/zoom/zoom-axis";

/**
 * A line at the time shown. On a plot against t it moves right, and a click sets the time. On the diagram it
 * moves up, and follows the zoom.
 */
export function TimeLine({ direction }: { readonly direction: "up" | "right" }): ReactElement {
  const area = useRef<HTMLDivElement>(null);
  const zoom = useView((state) => (direction === "up" ? state.zoom : undefined));
  useEffect(
    () =>
      watchTimeMark((run, time) => {
        const fraction = fractionOf(timeAxis(run, zoom ?? {}).shown, time);
        area.current?.style.setProperty("--fraction", String(fraction));
      }),
    [zoom],
  );

  const follow = ({ currentTarget, clientX }: MouseEvent): void => {
    if (direction === "up") return;
    const box = currentTarget.getBoundingClientRect();
    seek(((clientX - box.left) / box.width) * (useRun.getState().run?.info.end ?? 0));
  };
  return (
    <div
      ref={area}
      className={`time-line ${direction}`}
      onClick={follow}
      onMouseMove={(event) => event.buttons === 1 && follow(event)}
    />
  );
}
