import { create } from "zustand";
import type { SelfCheck } from "../../../core/run/verdict";
import type { FullScenario } from "../../../core/scenario/spell-out";
import {
  FRAME_INTERVALS,
  type Batch,
  type Frame,
  type Measuring,
  type Refusal,
} from "../../../worker/messages";

/** A run with all its frames so far. */
export interface ShownRun extends Batch {
  readonly scenario: FullScenario;
  /** The opening of the scenario store that it belongs to. */
  readonly opening: number;
}

/** A run that waits for the user: one that is very heavy, was stopped, or lost its worker. */
export interface Hold {
  readonly text: string;
  /** The words on the button that ends the wait. */
  readonly action: string;
  resume(): void;
}

export interface RunState {
  /** The run on screen. It stays until a newer one can take its place. */
  readonly run?: ShownRun;
  /** The same, but never a rough run, which is only a picture. */
  readonly measured?: ShownRun;
  /** Why the scenario in the controls cannot be run. */
  readonly refusal?: Refusal;
  /** The share of the latest run that is done, while it is being computed. */
  readonly progress?: number;
  /** How long the latest run has left, once its pace is known. */
  readonly secondsLeft?: number;
  readonly hold?: Hold;
  /** How far the run on screen can be trusted. */
  readonly check?: SelfCheck | "checking" | "failed";
  readonly checkSecondsLeft?: number;
  /** The figures of a scenario's collision, which arrive after its run. */
  readonly figures?: Measuring & { readonly scenario: FullScenario };
  /** The frames of the pinned scenario. */
  readonly pinned?: Batch;
  readonly pinnedHold?: Hold;
}

export const useRun = create<RunState>(() => ({}));

/** Tells its listeners when one part of the store changes. */
export function changesOf(part: keyof RunState): { subscribe(listener: () => void): () => void } {
  return {
    subscribe: (listener) =>
      useRun.subscribe((now, before) => now[part] !== before[part] && listener()),
  };
}

/** Where a time falls among the frames that have arrived, as a fractional index. */
export function framePosition({ info, frames }: Batch, time: number): number {
  const position = (time / info.end) * FRAME_INTERVALS;
  const nearest = Math.round(position);
  return Math.min(frames.length - 1, Math.abs(position - nearest) < 1e-6 ? nearest : position);
}

export function nearestFrame(run: Batch, time: number): Frame {
  return run.frames[Math.round(framePosition(run, time))];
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
