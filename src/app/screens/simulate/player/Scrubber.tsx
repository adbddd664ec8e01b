import { useEffect, useRef, type CSSProperties, type ReactElement } from "react";
import { FRAME_INTERVALS } from "../../../../worker/messages";
import { watchTimeMark } from "../../../state/run/playback";
import { latestTime, useRun } from "../../../state/run/run-store";
import { useMeetings } from "../../../state/run/use-meetings";
import { seek } from "../../../state/run/clock";
import { usePlayer } from "../../../state/view/player-store";

/** The time slider and its readout. Like a video's, its track shows how much has been computed. */
export function Scrubber(): ReactElement {
  const slider = useRef<HTMLInputElement>(null);
  const readout = useRef<HTMLSpanElement>(null);
  const shown = useRef("");

  useEffect(
    () =>
      watchTimeMark((run, time) => {
        const { end } = run.info;
        // Each change lays out the bar again, so there is none between two of the slider's stops.
        const stop = [
          Math.round((time / end) * FRAME_INTERVALS),
          end,
          run.frames.length,
          usePlayer.getState().isPlaying || time,
        ].join();
        if (!slider.current || !readout.current || stop === shown.current) return;
        shown.current = stop;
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
      <div className="track">
        <MeetingTicks />
        <input
          ref={slider}
          className="scrubber"
          type="range"
          aria-label="Time"
          max={FRAME_INTERVALS}
          defaultValue={0}
          // React's onChange would miss some moves, because the player sets the slider's value
          // outside React.
          onInput={(event) =>
            seek(
              (event.currentTarget.valueAsNumber / FRAME_INTERVALS) *
                (useRun.getState().run?.info.end ?? 0),
            )
          }
        />
      </div>
      <p className="readout">
        <i translate="no">t</i> ={" "}
        <span ref={readout} translate="no">
          0
        </span>
      </p>
    </>
  );
}

function MeetingTicks(): ReactElement[] {
  const end = useRun(({ run }) => run?.info.end ?? 1);
  return useMeetings().map(({ t }, i) => (
    <span key={i} className="meeting-tick" style={{ "--fraction": t / end } as CSSProperties} />
  ));
}
