import { useEffect, useRef, type ReactElement } from "react";
import { FRAME_INTERVALS } from "../../worker/messages";
import { latestTime, useRun } from "../run/run-store";
import { seek } from "./clock";
import { watchMoment } from "./moment";

/** The time slider and its readout. Like a video's, its track shows how much has been computed. */
export function Scrubber(): ReactElement {
  const slider = useRef<HTMLInputElement>(null);
  const readout = useRef<HTMLSpanElement>(null);

  useEffect(
    () =>
      watchMoment((run, time) => {
        if (!slider.current || !readout.current) return;
        const { end } = run.info;
        const decimals = Math.max(0, Math.min(20, Math.ceil(-Math.log10(end / FRAME_INTERVALS))));
        readout.current.textContent = time.toFixed(decimals);
        slider.current.valueAsNumber = (time / end) * FRAME_INTERVALS;
        slider.current.setAttribute("aria-valuetext", `t = ${time.toFixed(decimals)}`);
        slider.current.style.setProperty("--played", `${(100 * time) / end}%`);
        slider.current.style.setProperty("--computed", `${(100 * latestTime(run)) / end}%`);
      }),
    [],
  );

  return (
    <>
      <input
        ref={slider}
        className="scrubber"
        type="range"
        aria-label="Time"
        max={FRAME_INTERVALS}
        defaultValue={0}
        // React's onChange skips a value that it last saw itself, and the player moves the slider behind its back.
        onInput={(event) =>
          seek(
            (event.currentTarget.valueAsNumber / FRAME_INTERVALS) *
              (useRun.getState().run?.info.end ?? 0),
          )
        }
      />
      <p className="readout">
        <i>t</i> = <span ref={readout}>0</span>
      </p>
    </>
  );
}
