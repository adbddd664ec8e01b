import { wrap, type Remote } from "comlink";
import startJobs from "worker:jobs-entry";
import { answerFrom, causeOf } from "./worker-answer";
import type { Jobs } from "./jobs-entry";

const MAX_WORKERS = 6;

export interface PoolWork<Task, Result> {
  perform(jobs: Remote<Jobs>, task: Task): Promise<Result>;
  onStart?(task: Task): void;
  onResult(task: Task, result: Result): void;
  /** A task has ended its worker. The others go on in a new one. */
  onCrash(task: Task, message: string): void;
}

/** Performs tasks in order, several at a time. Returns how to cancel, which ends the workers at once. */
export function runInPool<Task, Result>(
  tasks: readonly Task[],
  listener: PoolWork<Task, Result>,
): () => void {
  const waiting = [...tasks];
  const workers = new Set<Worker>();
  const dismiss = (worker: Worker): void => {
    worker.terminate();
    workers.delete(worker);
  };

  async function work(): Promise<void> {
    const worker = startJobs();
    const jobs = wrap<Jobs>(worker);
    workers.add(worker);
    while (waiting.length > 0) {
      const [task] = waiting.splice(0, 1);
      listener.onStart?.(task);
      try {
        listener.onResult(task, await answerFrom(worker, listener.perform(jobs, task)));
      } catch (error) {
        listener.onCrash(task, `The solver stopped unexpectedly (${causeOf(error)}).`);
        dismiss(worker);
        return waiting.length > 0 ? work() : undefined;
      }
    }
    dismiss(worker);
  }

  const count = Math.min(tasks.length, MAX_WORKERS, Math.max(2, navigator.hardwareConcurrency - 1));
  for (let i = 0; i < count; i++) void work();
  return () => {
    waiting.length = 0;
    workers.forEach(dismiss);
  };
}

/** Performs one task in a worker of its own. */
export function inSpareWorker<Result>(
  perform: (jobs: Remote<Jobs>) => Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) =>
    runInPool([undefined], {
      perform,
      onResult: (_, result) => resolve(result),
      onCrash: (_, message) => reject(new Error(message)),
    }),
  );
}
