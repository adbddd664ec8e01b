import { useEffect, useRef, type CSSProperties, type ReactElement } from "react";
import { inOwnNames } from "../../../../core/scenario/variable-names";
import { FRAME_INTERVALS } from "../../../../worker/messages";
import { watchTimeMark } from "../../../state/run/playback";
import { latestTime, useRun } from "../../../state/run/run-store";
import { useMeetings } from "../../../state/run/use-meetings";
import { seekShare } from "../../../state/run/clock";
import { shareOfRun } from "../../../state/scenario/run-times";
import { usePlayer } from "../../../state/view/player-store";
import { InNames } from "../../../ui/InNames";

/** The time slider and its readout. Like a video's, its track shows how much has been computed. */
export function Scrubber(): ReactElement {
  const slider = useRef<HTMLInputElement>(null);
  const readout = useRef<HTMLSpanElement>(null);
  const shown = useRef("");

  useEffect(
    () =>
      watchTimeMark((run, time) => {
        const { info } = run;
        const played = shareOfRun(info, time);
        // Each change lays out the bar again, so there is none between two of the slider's stops.
        const stop = [
          Math.round(played * FRAME_INTERVALS),
          info.start,
          info.end,
          run.frames.length,
          usePlayer.getState().isPlaying || time,
        ].join();
        if (!slider.current || !readout.current || stop === shown.current) return;
        shown.current = stop;
        const decimals = Math.max(
          0,
          Math.min(20, Math.ceil(-Math.log10(info.duration / FRAME_INTERVALS))),
        );
        const text = time
          .toFixed(decimals)
          .replace(/^-(?=[0.]*$)/, "")
          .replace("-", "−");
        readout.current.textContent = text;
        slider.current.valueAsNumber = played * FRAME_INTERVALS;
        slider.current.setAttribute(
          "aria-valuetext",
          `${inOwnNames(useRun.getState().run?.scenario, "t")} = ${text}`,
        );
        slider.current.style.setProperty("--played", `${100 * played}%`);
        slider.current.style.setProperty(
          "--computed",
          `${100 * shareOfRun(info, latestTime(run))}%`,
        );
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
          onInput={(event) => seekShare(event.currentTarget.valueAsNumber / FRAME_INTERVALS)}
        />
      </div>
      <p className="readout">
        <i translate="no">
          <InNames words="t" />
        </i>{" "}
        ={" "}
        <span ref={readout} translate="no">
          0
        </span>
      </p>
    </>
  );
}

function MeetingTicks(): ReactElement[] {
  const info = useRun(({ run }) => run?.info);
  return useMeetings().map(({ t }, i) => (
    <span
      key={i}
      className="meeting-tick"
      style={{ "--fraction": info && shareOfRun(info, t) } as CSSProperties}
    />
  ));
}
