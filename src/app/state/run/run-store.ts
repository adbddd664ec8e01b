import type { FullScenario } from "../../../core/scenario/spell-out";
import {
  FRAME_INTERVALS,
  type Batch,
  type Frame,
  type CollisionProgress,
  type Refusal,
} from "../../../worker/messages";
import { shareOfRun } from "../scenario/run-times";
import { createStore } from "../store";

/** A run with all its frames so far. */
export interface ShownRun extends Batch {
  readonly scenario: FullScenario;
  /** Which opened scenario it is a version of; see `Version`. */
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
  /** The latest run that is not a preview. A preview has no measurements. */
  readonly measured?: ShownRun;
  /** Why the scenario in the controls cannot be run. */
  readonly refusal?: Refusal;
  /** The fraction of the latest run that is done, while it is being computed. */
  readonly progress?: number;
  /** The estimated time until the latest run ends. */
  readonly secondsLeft?: number;
  readonly hold?: Hold;

  /** The measurements of a scenario's collision, which arrive after its run. */
  readonly collisionProgress?: CollisionProgress & { readonly scenario: FullScenario };
}

const [useRun, setRun] = createStore<RunState>({});
export { useRun };

/** Subscribers hear of it only if some part differs. */
export function publishSolving(next: Omit<RunState, "collisionProgress">): void {
  const shown = useRun.getState();
  const parts = Object.keys(next) as (keyof typeof next)[];
  if (parts.some((part) => next[part] !== shown[part])) setRun(next);
}

/** A report without a collision keeps the last one of the same scenario. */
export function publishCollision(
  { collision, isFinal }: CollisionProgress,
  scenario: FullScenario,
): void {
  const { collisionProgress } = useRun.getState();
  collision ??= collisionProgress?.scenario === scenario ? collisionProgress.collision : undefined;
  setRun({ collisionProgress: { scenario, isFinal, collision } });
}

/** Where a time falls among the frames that have arrived, as a fractional index. */
export function framePosition({ info, frames }: Batch, time: number): number {
  const position = shareOfRun(info, time) * FRAME_INTERVALS;
  const nearest = Math.round(position);
  return Math.min(frames.length - 1, Math.abs(position - nearest) < 1e-6 ? nearest : position);
}

export function nearestFrame(run: Batch, time: number): Frame {
  return run.frames[Math.round(framePosition(run, time))];
}

export function latestTime({ frames }: Batch): number {
  return frames[frames.length - 1].t;
}

export function hasFrameAt(run: Batch, time: number): boolean {
  const slack = 1e-9 * run.info.duration;
  return run.frames.length > 0 && time >= run.info.start - slack && time <= latestTime(run) + slack;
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
