import { transfer } from "comlink";
import { InputError } from "../core/errors";
import type { CollisionProgress, RunRequest, Reply } from "./messages";
import { slicer, type Slice } from "./slicer";

/**
 * The worker's side of a run. The page pulls one slice after another, so it cancels a run just by not
 * asking for more, and no run ever waits in a queue.
 */
export class Solver {
  private nextSlice?: () => Slice;
  private finished?: Slice["finished"];
  private nextMeasuring?: () => CollisionProgress;

  /** Drops the run in progress, starts this one, and computes its first slice. */
  start(request: RunRequest): Reply {
    return this.reply(() => {
      this.nextSlice = this.finished = this.nextMeasuring = undefined;
      this.nextSlice = slicer(request);
    });
  }

  advance(): Reply {
    return this.reply();
  }

  /**
   * Computes the next slice of the finished run's collision measurement. That code is loaded lazily, so the
   * first plot does not wait for it.
   */
  async measure(): Promise<CollisionProgress> {
    const { measurer } = await import("./measurer");
    if (!this.finished) return { isFinal: true };
    return (this.nextMeasuring ??= measurer(this.finished.run, this.finished.first))();
  }

  private reply(setUp?: () => void): Reply {
    try {
      setUp?.();
      if (!this.nextSlice) throw new Error("No run has been started.");
      const { finished, ...slice } = this.nextSlice();
      this.finished = finished;
      const buffers = slice.batch.frames
        .flatMap((frame) => frame.curves ?? frame)
        .flatMap(({ u, exact = u }) => [u.buffer, exact.buffer]);
      return transfer(slice, [...new Set(buffers)]);
    } catch (error) {
      if (error instanceof InputError)
        return { refusal: { message: error.message, ...error.place } };
      throw error;
    }
  }
}
