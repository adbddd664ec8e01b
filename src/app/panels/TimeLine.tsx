import { useEffect, useRef, type MouseEvent, type ReactElement } from "react";
import { seek } from "../player/clock";
import { watchMoment } from "../player/moment";
import { useRun } from "../run/run-store";

/** Marks the time shown on a plot whose time runs up or to the right. Pointing at the plot goes to that time. */
export function TimeLine({ direction }: { readonly direction: "up" | "right" }): ReactElement {
  const area = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      watchMoment((run, time) =>
        area.current?.style.setProperty("--share", String(time / run.info.end)),
      ),
    [],
  );

  const follow = ({ currentTarget, clientX, clientY }: MouseEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const share =
      direction === "up" ? (box.bottom - clientY) / box.height : (clientX - box.left) / box.width;
    seek(share * (useRun.getState().run?.info.end ?? 0));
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
