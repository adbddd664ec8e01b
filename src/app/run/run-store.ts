import { create } from "zustand";
import type { FullScenario } from "../../core/scenario/spell-out";
import { isHeavy } from "../../core/scenario/workload";
import { SolverClient } from "../../worker/client";
import {
  FRAME_INTERVALS,
  type Batch,
  type Frame,
  type Refusal,
  type Reply,
} from "../../worker/messages";
import { usePlayer } from "../player/player-store";
import { useScenario } from "../scenario/scenario-store";
import { hold, release, useHolds } from "./hold-store";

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

/** How long the old picture may stay while the new run catches up with the time shown. */
const CATCH_UP_MILLISECONDS = 700;

/** A growing run is shown anew only this often, which leaves the time to the animation. */
const GROWTH_MILLISECONDS = 200;

/** Only the adaptive method has a cheaper run that is still the same method. */
function hasRoughRun({ method, tolerance }: FullScenario): boolean {
  return (
    method.name === "auto" && typeof tolerance === "number" && tolerance > 0 && tolerance < 1e-4
  );
}

let pause: (text: string, action: string) => void = () => undefined;

/** Ends the worker at once. The frames so far stay. */
export function stopRun(): void {
  pause("The run is stopped.", "Run again");
}

/** Starts a run for every change of the scenario. */
export function solveEachEdit(): void {
  const openings = new WeakMap<FullScenario, number>();
  let frames: readonly Frame[] = [];
  let behindSince: number | undefined;
  let shownAt = 0;

  const client = new SolverClient(
    (reply: Reply, scenario, isFirst) => {
      if ("refusal" in reply) {
        behindSince = undefined;
        return useRun.setState({ refusal: reply.refusal, progress: undefined });
      }
      const now = performance.now();
      const { info, status } = reply.batch;
      frames = isFirst ? reply.batch.frames : [...frames, ...reply.batch.frames];
      if (reply.hasMore && !isFirst && now - shownAt < GROWTH_MILLISECONDS) return;
      shownAt = now;

      const old = useRun.getState().run;
      const opening = openings.get(scenario) ?? 0;
      behindSince ??= now;
      const isReady =
        !reply.hasMore ||
        (old?.scenario === scenario
          ? frames.length >= old.frames.length
          : old?.opening !== opening ||
            status.t >= usePlayer.getState().time ||
            now - behindSince > CATCH_UP_MILLISECONDS);
      const run = isReady && frames.length > 0 ? { info, status, frames, scenario, opening } : old;
      if (run !== old) behindSince = undefined;
      useRun.setState({
        run,
        ...(!run?.status.isRough && { measured: run }),
        refusal: undefined,
        progress: status.isOver ? undefined : status.isRough ? 0 : status.t / info.end,
      });
    },
    (message) => pause(message, "Run again"),
  );

  const start = (roughAround?: number): void => {
    release("run");
    client.solve(useScenario.getState().scenario, roughAround);
    useRun.setState({ progress: 0 });
  };
  pause = (text, action) => {
    client.stop();
    useRun.setState({ progress: undefined, refusal: undefined });
    hold("run", text, action, start);
  };

  useScenario.subscribe(({ scenario, opening }, before) => {
    openings.set(scenario, opening);
    const isEdit = opening === before.opening;
    if ((!isEdit || useHolds.getState().run) && isHeavy(scenario))
      pause("This run is very heavy, and may take many minutes.", "Run it");
    else start(isEdit && hasRoughRun(scenario) ? usePlayer.getState().time : undefined);
  });
}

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
