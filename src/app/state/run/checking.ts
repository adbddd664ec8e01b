import type { SelfCheck } from "../../../core/run/verdict";
import { checkInWorker } from "../../../worker/checker";
import { onEachVersion, useScenario } from "../scenario/scenario-store";
import { createStore } from "../store";
import { useRun } from "./run-store";

/** The check waits this long, so that none starts while a slider moves. */
const DELAY_MILLISECONDS = 300;

interface CheckState {
  /** How far the run on screen can be trusted. */
  readonly check?: SelfCheck | "checking" | "failed";
  readonly secondsLeft?: number;
}

const [useCheck, setCheck] = createStore<CheckState>({});
export { useCheck };

let stop: (() => void) | undefined;

export function stopChecking(): void {
  stop?.();
  setCheck({ check: undefined });
}

/** Checks every finished run against a finer one, in a worker of its own. */
export function checkEachRun(): void {
  onEachVersion(stopChecking);
  useRun.subscribe(({ run }, before) => {
    const trace = run?.status.trace;
    const isNew = trace !== before.run?.status.trace;
    if (!trace || !isNew || run.scenario !== useScenario.getState().scenario) return;
    stop?.();
    setCheck({ check: "checking", secondsLeft: undefined });
    const timer = setTimeout(() => {
      stop = checkInWorker(
        run.scenario,
        trace,
        (check) => setCheck({ check: check ?? "failed" }),
        (secondsLeft) => setCheck({ secondsLeft }),
      );
    }, DELAY_MILLISECONDS);
    stop = () => clearTimeout(timer);
  });
}
