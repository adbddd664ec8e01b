import { checkInWorker } from "../../../worker/checker";
import { onEachVersion, useScenario } from "../scenario/scenario-store";
import { useRun } from "./run-store";

/** While a slider moves, each run is replaced before this has passed. */
const DELAY_MILLISECONDS = 300;

let stop: (() => void) | undefined;

export function stopChecking(): void {
  stop?.();
  useRun.setState({ check: undefined });
}

/** Has a spare worker check every run that ends. */
export function checkEachRun(): void {
  onEachVersion(stopChecking);
  useRun.subscribe(({ run }, before) => {
    const trace = run?.status.trace;
    const isNew = trace !== before.run?.status.trace;
    if (!trace || !isNew || run.scenario !== useScenario.getState().scenario) return;
    stop?.();
    useRun.setState({ check: "checking", checkSecondsLeft: undefined });
    const timer = setTimeout(() => {
      stop = checkInWorker(
        run.scenario,
        trace,
        (check) => useRun.setState({ check: check ?? "failed" }),
        (checkSecondsLeft) => useRun.setState({ checkSecondsLeft }),
      );
    }, DELAY_MILLISECONDS);
    stop = () => clearTimeout(timer);
  });
}
