import type { Frame } from "../../../worker/messages";
import { nearestFrame, latestTime, useRun, watchRun, type ShownRun } from "./run-store";
import { usePlayer } from "../view/player-store";

/** During a solve, the marks of the time move at most this often. */
const MARK_MILLISECONDS = 250;

type Show = (run: ShownRun, time: number) => void;

interface Store {
  subscribe(listener: () => void): () => void;
}

/**
 * Calls `show` now and whenever the run, the time shown or one of the `others` changes; returns how to
 * stop. Whatever moves with the animation listens here, which keeps React out of the frame loop.
 */
export function watchPlayback(show: Show, ...others: Store[]): () => void {
  const update = (): void => {
    const { run } = useRun.getState();
    if (run) show(run, timeShown(run));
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

/** As `watchPlayback`, for what changes only from one frame to the next. */
export function watchFrame(show: (run: ShownRun, frame: Frame) => void): () => void {
  let shown: { run: ShownRun; frame: Frame } | undefined;
  return watchPlayback((run) => {
    const frame = frameShown(run);
    if (shown?.run !== run || shown.frame !== frame) show(run, frame);
    shown = { run, frame };
  });
}

/** Whether a run is playing while the solver is still at work, so that drawing must be cheap. */
export function isPlayingWhileSolving(): boolean {
  return usePlayer.getState().isPlaying && useRun.getState().progress !== undefined;
}

/**
 * As `watchPlayback`, for the scrubber and the time lines. Moving them costs a layout of the page, so while a run
 * plays during its solve they move only a few times a second.
 */
export function watchTimeMark(show: Show): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const mark = (): void => {
    const { run } = useRun.getState();
    clearTimeout(timer);
    timer = undefined;
    if (run) show(run, timeShown(run));
  };
  const stop = watchPlayback(() => {
    if (isPlayingWhileSolving()) timer ??= setTimeout(mark, MARK_MILLISECONDS);
    else mark();
  });
  return () => {
    clearTimeout(timer);
    stop();
  };
}

/** The player's time, kept within the frames that the run has. */
export function timeShown(run: ShownRun): number {
  return Math.max(run.info.start, Math.min(usePlayer.getState().time, latestTime(run)));
}

/** The frame nearest to the time shown. */
export function frameShown(run: ShownRun): Frame {
  return nearestFrame(run, usePlayer.getState().time);
}
