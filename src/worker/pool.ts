import { wrap } from "comlink";
import type { Case } from "../core/papers/paper";
import type { Recomputed, recompute } from "../core/papers/recompute";
import { answerFrom, causeOf } from "./ask";

const MOST_WORKERS = 6;

export interface PoolListener {
  onStart(paperCase: Case): void;
  onResult(paperCase: Case, result: Recomputed): void;
}

/** Recomputes cases in order, several at a time. Returns how to cancel, which ends the workers at once. */
export function recomputeInPool(cases: readonly Case[], listener: PoolListener): () => void {
  const waiting = [...cases];
  const workers = new Set<Worker>();
  const dismiss = (worker: Worker): void => {
    worker.terminate();
    workers.delete(worker);
  };

  async function work(): Promise<void> {
    const worker = new Worker(new URL("./papers-entry.ts", import.meta.url), { type: "module" });
    const remote = wrap<typeof recompute>(worker);
    workers.add(worker);
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      listener.onStart(next);
      try {
        listener.onResult(next, await answerFrom(worker, remote(next)));
      } catch (error) {
        listener.onResult(next, {
          rows: next.printed.map(() => ({})),
          trouble: `The solver stopped unexpectedly (${causeOf(error)}).`,
        });
        dismiss(worker);
        return waiting.length > 0 ? work() : undefined;
      }
    }
    dismiss(worker);
  }

  const count = Math.min(
    cases.length,
    MOST_WORKERS,
    Math.max(2, navigator.hardwareConcurrency - 1),
  );
  for (let i = 0; i < count; i++) void work();
  return () => {
    waiting.length = 0;
    workers.forEach(dismiss);
  };
}
