import { FRAME_INTERVALS } from "../../../worker/messages";
import { timeAtShare } from "../scenario/run-times";
import { nearestFrame, latestTime, useRun } from "./run-store";
import { useScenario } from "../scenario/scenario-store";
import { timeShown } from "./playback";
import { showStart, showTime, usePlayer } from "../view/player-store";

/** How long a whole run takes to play at speed 1. */
const RUN_MILLISECONDS = 12_000;
/** A longer gap between two frames, as in a hidden tab, counts as this long, so that the wave does not jump. */
const LONGEST_TICK_MILLISECONDS = 100;

/** Moves the time shown while the player plays. It waits for frames that have not been computed yet. */
export function startClock(): void {
  let request: number | undefined;
  const schedule = (last?: number): void => {
    request = requestAnimationFrame((now) => {
      tick(Math.min(now - (last ?? now), LONGEST_TICK_MILLISECONDS));
      request = undefined;
      if (usePlayer.getState().isPlaying) schedule(now);
    });
  };
  usePlayer.subscribe(({ isPlaying }) => {
    if (isPlaying && request === undefined) schedule();
  });
  schedule();
}

function tick(elapsed: number): void {
  const { run } = useRun.getState();
  const { time, isPlaying, speed, loop } = usePlayer.getState();
  if (!isPlaying || run?.opening !== useScenario.getState().opening) return;
  const { start, duration } = run.info;
  const latest = latestTime(run);
  if (time < latest || !run.status.isOver)
    showTime(
      Math.min(latest, Math.max(start, time) + (elapsed * speed * duration) / RUN_MILLISECONDS),
      true,
    );
  else showTime(loop ? start : latest, loop);
}

/** Stops at the frame nearest to a time. */
export function seek(time: number): void {
  const { run } = useRun.getState();
  if (run) showTime(nearestFrame(run, time).t, false);
  else showStart(false);
}

/** Stops at the frame nearest to a share of the run. */
export function seekShare(share: number): void {
  const { run } = useRun.getState();
  seek(run ? timeAtShare(run.info, share) : -Infinity);
}

export function stepBy(frames: number): void {
  const { run } = useRun.getState();
  if (run) seek(timeShown(run) + (frames * run.info.duration) / FRAME_INTERVALS);
}

export function togglePlay(): void {
  const { run } = useRun.getState();
  const { isPlaying, time } = usePlayer.getState();
  if (isPlaying) seek(time);
  else showTime(run?.status.isOver && time >= latestTime(run) ? run.info.start : time, true);
}
