import { expose } from "comlink";
import { timeLeftAfter, type TimeLeft } from "../core/time-left";
import { checkRun } from "../core/run/self-check";
import type { Trace } from "../core/run/trace";
import type { SelfCheck } from "../core/run/verdict";
import type { FullScenario } from "../core/scenario/spell-out";
import { loadPartsFor } from "./load-parts";

/** `onTimeLeft` hears of each change in the seconds that the check has left. */
async function check(
  scenario: FullScenario,
  trace: Trace,
  onTimeLeft: (seconds?: number) => void,
): Promise<SelfCheck> {
  await loadPartsFor(scenario);
  let timeLeft: TimeLeft | undefined;
  return checkRun(scenario, trace, (done) => {
    const shown = timeLeft?.secondsLeft;
    timeLeft = timeLeftAfter(timeLeft, { done, at: performance.now() });
    if (timeLeft.secondsLeft !== shown) onTimeLeft(timeLeft.secondsLeft);
  });
}

export type Check = typeof check;

expose(check);
