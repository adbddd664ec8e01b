import { create } from "zustand";
import type { FullScenario } from "../../core/scenario/spell-out";
import { FRAME_INTERVALS, type Batch, type Refusal } from "../../worker/messages";

/** A run with all its frames so far. */
export interface ShownRun extends Batch {
  readonly scenario: FullScenario;
  /** The opening of the scenario store that it belongs to. */
  readonly opening: number;
}

interface RunState {
  /** The run on screen. It stays until a newer one can take its place. */
  readonly run?: ShownRun;
  /** The same, but never a rough run, which is only a picture. */
  readonly measured?: ShownRun;
  /** Why the scenario in the controls cannot be run. */
  readonly refusal?: Refusal;
  /** The share of the latest run that is done, while it is being computed. */
  readonly progress?: number;
}

export const useRun = create<RunState>(() => ({}));

/** Where a time falls among the frames that have arrived, as a fractional index. */
export function framePosition({ info, frames }: Batch, time: number): number {
  const position = (time / info.end) * FRAME_INTERVALS;
  const nearest = Math.round(position);
  return Math.min(frames.length - 1, Math.abs(position - nearest) < 1e-6 ? nearest : position);
}

export function latestTime({ frames }: ShownRun): number {
  return frames[frames.length - 1].t;
}

/** Calls `show` now and whenever the run on screen changes or grows; returns how to stop. */
export function watchRun(
  show: (run: ShownRun) => void,
  which: "run" | "measured" = "run",
): () => void {
  const { [which]: run } = useRun.getState();
  if (run) show(run);
  return useRun.subscribe(({ [which]: now }, before) => now && now !== before[which] && show(now));
}
