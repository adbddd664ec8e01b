import { useEffect, useRef, type MouseEvent, type ReactElement } from "react";
import { seekShare } from "../../../state/run/clock";
import { watchTimeMark } from "../../../state/run/playback";
import { fractionOf } from "../../../state/run/value-range";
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
    seekShare((clientX - box.left) / box.width);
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
