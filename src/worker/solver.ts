import { transfer } from "comlink";
import { InputError } from "../core/errors";
import { integralToLatex } from "../core/formula/latex";
import { Run } from "../core/run/run";
import { prepare } from "../core/scenario/prepare";
import type { FullScenario } from "../core/scenario/spell-out";
import { frameMaker } from "./display-frame";
import { FRAME_INTERVALS, type Batch, type Frame, type Reply, type RunInfo } from "./messages";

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
  const run = new Run(
    plan,
    Array.from({ length: FRAME_INTERVALS + 1 }, (_, i) => end * (i / FRAME_INTERVALS)),
  );
  const makeFrame = frameMaker(run);
  const info: RunInfo = {
    domain,
    end,
    waves: plan.waves.map(({ wave: { height, speed } }) => ({ height, speed })),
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
    return {
      info,
      frames,
      status: { ...progress, isOver, hasBrokenDown: stoppedAt !== undefined, warnings, notes },
    };
  };
}
