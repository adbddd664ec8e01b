import { FRAME_INTERVALS, type Frame } from "../../worker/messages";
import { framePosition, latestTime, useRun, watchRun, type ShownRun } from "../run/run-store";
import { usePlayer } from "./player-store";

/** While a solve needs the processor, what only marks the time moves by so many frames at once. */
const FRAMES_WHILE_SOLVING = 4;

interface Store {
  subscribe(listener: () => void): () => void;
}

/**
 * Calls `show` now and whenever the run, the time shown or one of the `others` changes; returns how to
 * stop. Whatever moves with the animation listens here, which keeps React out of the frame loop.
 */
export function watchMoment(
  show: (run: ShownRun, time: number) => void,
  ...others: Store[]
): () => void {
  const update = (): void => {
    const { run } = useRun.getState();
    if (run) show(run, Math.min(usePlayer.getState().time, latestTime(run)));
  };
  const stops = [
    watchRun(update),
    usePlayer.subscribe(
      (now, before) => (now.time !== before.time || now.isPlaying !== before.isPlaying) && update(),
    ),
    ...others.map((store) => store.subscribe(update)),
  ];
  return () => stops.forEach((stop) => stop());
}

/** Whether a run is playing while the solver is still at work, so that drawing has to be frugal. */
export function isPlayingWhileSolving(): boolean {
  return usePlayer.getState().isPlaying && useRun.getState().progress !== undefined;
}

/** Where the marks of the time stand. During a solve they all move in the same few frames, and leave the others to the wave. */
export function markedTime({ info }: ShownRun, time: number): number {
  const stride = (FRAMES_WHILE_SOLVING * info.end) / FRAME_INTERVALS;
  return isPlayingWhileSolving() ? stride * Math.floor(time / stride) : time;
}

/** The frame nearest to the time shown. */
export function frameShown(run: ShownRun): Frame {
  return run.frames[Math.round(framePosition(run, usePlayer.getState().time))];
}
