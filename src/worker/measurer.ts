import type { FirstFindings } from "../core/collision/tracker";
import { findingsSoFar, measureCollision } from "../core/run/measure-collision";
import type { Run } from "../core/run/run";
import type { CollisionProgress } from "./messages";

/** A new scenario waits for the slice in progress, so these are short. */
const SLICE_MILLISECONDS = 8;

/**
 * Returns a function that computes the next slice of a finished run's collision measurement. The first slice
 * reports the values known so far.
 */
export function measurer(run: Run, first: FirstFindings): () => CollisionProgress {
  const pieces = measureCollision(run, first);
  let hasAnswered = false;
  return () => {
    for (const deadline = performance.now() + SLICE_MILLISECONDS; performance.now() < deadline;) {
      const piece = pieces.next();
      if (piece.done) return { collision: piece.value.collision, isFinal: true };
    }
    if (hasAnswered) return { isFinal: false };
    hasAnswered = true;
    return { collision: findingsSoFar(first).collision, isFinal: false };
  };
}
