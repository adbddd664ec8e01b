import { transfer } from "comlink";
import { CrestTracker } from "../core/collision/tracker";
import { predictSolitons } from "../core/equations/waves/predicted-solitons";
import { InputError } from "../core/errors";
import { integralToLatex } from "../core/formula/latex";
import { Run, evenTimes } from "../core/run/run";
import { prepare } from "../core/scenario/prepare";
import type { FullScenario } from "../core/scenario/spell-out";
import { frameMaker, toIncoming } from "./display-frame";
import {
  FRAME_INTERVALS,
  type Batch,
  type Frame,
  type Incoming,
  type Reply,
  type RunInfo,
} from "./messages";

/** A busy worker hears no message, so it computes for only this long before it answers. */
const SLICE_MILLISECONDS = 30;

/**
 * The worker's side of a run. The page pulls one slice after another, so it cancels a run just by not
 * asking for more, and no run ever waits in a queue.
 */
export class Solver {
  private nextSlice?: () => Batch;

  /** Drops the run in progress, starts this one, and computes its first slice. */
  start(scenario: FullScenario): Reply {
    return this.reply(() => {
      this.nextSlice = undefined;
      this.nextSlice = slicer(scenario);
    });
  }

  advance(): Reply {
    return this.reply();
  }

  private reply(setUp?: () => void): Reply {
    try {
      setUp?.();
      if (!this.nextSlice) throw new Error("No run has been started.");
      const batch = this.nextSlice();
      const buffers = batch.frames.flatMap(({ u, exact }) =>
        exact ? [u.buffer, exact.buffer] : [u.buffer],
      );
      return transfer({ batch }, buffers);
    } catch (error) {
      if (error instanceof InputError)
        return { refusal: { message: error.message, ...error.place } };
      throw error;
    }
  }
}

function slicer(scenario: FullScenario): () => Batch {
  const plan = prepare(scenario);
  const { domain, end } = plan.problem;
  const run = new Run(plan, evenTimes(end, FRAME_INTERVALS));
  const tracker = new CrestTracker(plan.problem);
  const makeFrame = frameMaker(run, tracker);
  let incoming: Incoming[] = [];
  const info: RunInfo = {
    domain,
    end,
    waves: plan.waves.map(({ wave: { height, speed }, at }) => ({ height, speed, at })),
    predictedSolitons: predictSolitons(plan.problem) ?? [],
    integrals: run.integrals.map(({ name, integrand }) => ({
      name,
      latex: integralToLatex(integrand),
    })),
  };
  return () => {
    const frames: Frame[] = [];
    const deadline = performance.now() + SLICE_MILLISECONDS;
    do frames.push(...run.advance().map(makeFrame));
    while (!run.isOver && performance.now() < deadline);
    const { progress, isOver, stoppedAt, warnings, notes } = run;
    if (incoming.length === 0) incoming = tracker.incoming.map(toIncoming);
    const collision = isOver ? tracker.collision(run.trust) : undefined;
    return {
      info,
      frames,
      status: {
        ...progress,
        isOver,
        hasBrokenDown: stoppedAt !== undefined,
        warnings,
        notes,
        incoming,
        collision,
      },
    };
  };
}
