import type { Frame } from "../../worker/messages";
import { framePosition, latestTime, useRun, watchRun, type ShownRun } from "../run/run-store";
import { usePlayer } from "./player-store";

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
    usePlayer.subscribe((now, before) => now.time !== before.time && update()),
    ...others.map((store) => store.subscribe(update)),
  ];
  return () => stops.forEach((stop) => stop());
}

/** The frame nearest to the time shown. */
export function frameShown(run: ShownRun): Frame {
  return run.frames[Math.round(framePosition(run, usePlayer.getState().time))];
}
