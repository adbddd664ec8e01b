import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { timeLeftAfter, timeLeftText, type TimeLeft } from "../core/time-left";
import type { Simulation } from "../core/run/simulate";

/** Milliseconds: until progress first shows, between its lines on a screen and in a log, and between checks for Ctrl+C. */
const WAIT = { first: 2000, screen: 200, log: 5000, signal: 40 };
const CLEAR_LINE = "\r\x1b[K";

/** Takes a simulation to its end, with progress on standard error. Returns false if Ctrl+C stopped it first. */
export async function runWithProgress(simulation: Simulation): Promise<boolean> {
  const { stderr } = process;
  let isInterrupted = false;
  const interrupt = (): void => void (isInterrupted = true);
  // A second Ctrl+C finds no listener, and ends the process at once.
  process.once("SIGINT", interrupt);
  let hasShown = false;
  let timeLeft: TimeLeft | undefined;
  for (let showAt = WAIT.first + performance.now(); !simulation.isOver && !isInterrupted;) {
    const until = performance.now() + WAIT.signal;
    do simulation.advance();
    while (!simulation.isOver && performance.now() < until);
    const { done, reached, end, isChecking, isMeasuring } = simulation.progress;
    timeLeft = timeLeftAfter(timeLeft, { done, at: performance.now() });
    if (performance.now() >= showAt && !simulation.isOver) {
      const left =
        timeLeft.secondsLeft === undefined ? "" : `, ${timeLeftText(timeLeft.secondsLeft)}`;
      const stage = isMeasuring
        ? "measuring the collision"
        : `${isChecking ? "checking, " : ""}${reached} of ${end} (${Math.floor(100 * done)}%)${left}`;
      const line = `progress: ${stage}; Ctrl+C stops`;
      if (stderr.isTTY) stderr.write(CLEAR_LINE + line);
      else console.error(line);
      hasShown = true;
      showAt = performance.now() + (stderr.isTTY ? WAIT.screen : WAIT.log);
    }
    await yieldToEventLoop();
  }
  process.off("SIGINT", interrupt);
  if (stderr.isTTY && (hasShown || isInterrupted)) stderr.write(CLEAR_LINE);
  return simulation.isOver;
}
