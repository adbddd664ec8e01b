import { latestTime, useRun, watchRun, type ShownRun } from "../run/run-store";
import { usePlayer } from "./player-store";

/**
 * Calls `show` now and whenever the run or the time shown changes; returns how to stop. Whatever moves
 * with the animation listens here, which keeps React out of the frame loop.
 */
export function watchMoment(show: (run: ShownRun, time: number) => void): () => void {
  const update = (): void => {
    const { run } = useRun.getState();
    if (run) show(run, Math.min(usePlayer.getState().time, latestTime(run)));
  };
  const stops = [
    watchRun(update),
    usePlayer.subscribe((now, before) => now.time !== before.time && update()),
  ];
  return () => stops.forEach((stop) => stop());
}
