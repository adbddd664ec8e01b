import { expose } from "comlink";
import { paceAfter, type Pace } from "../core/time-left";
import { checkRun } from "../core/run/self-check";
import type { Trace } from "../core/run/trace";
import type { SelfCheck } from "../core/run/verdict";
import type { FullScenario } from "../core/scenario/spell-out";

/** `onTimeLeft` hears of each change in the seconds that the check has left. */
function check(
  scenario: FullScenario,
  trace: Trace,
  onTimeLeft: (seconds?: number) => void,
): SelfCheck {
  let pace: Pace | undefined;
  return checkRun(scenario, trace, (done) => {
    const shown = pace?.secondsLeft;
    pace = paceAfter(pace, { done, at: performance.now() });
    if (pace.secondsLeft !== shown) onTimeLeft(pace.secondsLeft);
  });
}

export type Check = typeof check;

expose(check);
