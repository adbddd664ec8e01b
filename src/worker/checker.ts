import { proxy, wrap } from "comlink";
import startChecker from "worker:check-entry";
import type { SelfCheck } from "../core/run/self-check";
import type { Trace } from "../core/run/trace";
import type { FullScenario } from "../core/scenario/spell-out";
import { answerFrom } from "./worker-answer";
import type { Check } from "./check-entry";

/**
 * Checks a run in a spare worker, and returns how to cancel. The first screen needs this, so it does not use the
 * pool, whose workers load all the studies. `listen` gets nothing if the worker fails.
 */
export function checkInWorker(
  scenario: FullScenario,
  trace: Trace,
  listen: (check?: SelfCheck) => void,
  onTimeLeft: (seconds?: number) => void,
): () => void {
  const worker = startChecker();
  const stop = (): void => worker.terminate();
  void answerFrom(worker, wrap<Check>(worker)(scenario, trace, proxy(onTimeLeft)))
    .then(listen, () => listen())
    .finally(stop);
  return stop;
}
