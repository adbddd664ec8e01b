import type { Frame } from "../../../worker/messages";
import {
  nearestFrame,
  latestTime,
  useRun,
  watchRun,
  type RunState,
  type ShownRun,
} from "./run-store";
import { usePlayer } from "../view/player-store";

/** The longest that a mark of the time stands still while the time moves. */
const MARK_MILLISECONDS = 500;

type Show = (run: ShownRun, time: number) => void;

interface Store {
  subscribe(listener: () => void): () => void;
}

/**
 * Calls `show` now and whenever the run, the time shown or one of the `others` changes; returns how to
 * stop. Whatever moves with the animation listens here, which keeps React out of the frame loop.
 */
export function watchMoment(show: Show, ...others: Store[]): () => void {
  const update = (): void => {
    const { run } = useRun.getState();
    if (run) show(run, timeShown(run));
  };
  const stops = [
    watchRun(update),
    useRun.subscribe(
      (now, before) => now.run === before.run && isSolving(now) !== isSolving(before) && update(),
    ),
    usePlayer.subscribe(
      (now, before) => (now.time !== before.time || now.isPlaying !== before.isPlaying) && update(),
    ),
    ...others.map((store) => store.subscribe(update)),
  ];
  return () => stops.forEach((stop) => stop());
}

function isSolving({ progress }: RunState): boolean {
  return progress !== undefined;
}

/** Whether a run is playing while the solver is still at work, so that drawing has to be frugal. */
export function isPlayingWhileSolving(): boolean {
  return usePlayer.getState().isPlaying && isSolving(useRun.getState());
}

/**
 * As `watchMoment`, for what only marks the time. While a run plays during its solve, the marks wait until the run grows, when
 * the page has to be laid out anyway, and leave the frames between to the wave. One that `isWatched` does not wait.
 */
export function watchTimeMark(show: Show, isWatched?: () => boolean): () => void {
  let last: { run: ShownRun; time: number } | undefined;
  let overdue: ReturnType<typeof setTimeout> | undefined;
  const mark = (run: ShownRun, time: number): void => {
    clearTimeout(overdue);
    overdue = undefined;
    last = { run, time };
    show(run, time);
  };
  const stop = watchMoment((run, time) => {
    const isPlayingOn = run === last?.run && time > last.time && isPlayingWhileSolving();
    if (!isPlayingOn || isWatched?.()) mark(run, time);
    else overdue ??= setTimeout(() => mark(run, timeShown(run)), MARK_MILLISECONDS);
  });
  return () => {
    clearTimeout(overdue);
    stop();
  };
}

/** The player's time, or that of the last frame if the run has not got so far. */
export function timeShown(run: ShownRun): number {
  return Math.min(usePlayer.getState().time, latestTime(run));
}

/** The frame nearest to the time shown. */
export function frameShown(run: ShownRun): Frame {
  return nearestFrame(run, usePlayer.getState().time);
}
