// The page opens with the wave and what frames it. The rest follows straight after, one part to a frame, so that the
// wave already moves meanwhile.
import { useRun } from "./run-store";

/** If the solver keeps the idle page waiting for this long, the rest comes before the wave. */
const PATIENCE_MILLISECONDS = 500;

const waiting: (() => void)[] = [];
let phase: "wave" | "rest" | "open" = "wave";

/** Whether the first wave, or a part that waits for it, is still to come. */
export function isOpening(): boolean {
  return phase !== "open";
}

/** Calls `act` in its turn after the first wave, or at once if the page is open. */
export function afterFirstWave(act: () => void): void {
  if (isOpening()) waiting.push(act);
  else act();
}

/** Goes on to the rest, once the page as it now is has been painted. */
export function openTheRest(): void {
  if (phase !== "wave") return;
  phase = "rest";
  const next = (): void => {
    if (waiting.length > 1) afterPaint(next);
    else phase = "open";
    waiting.shift()?.();
  };
  afterPaint(next);
}

/** For when the page has rendered. The rest follows the solver's first answer, be that a wave or a refusal. */
export function awaitFirstWave(): void {
  const check = (): void => {
    const { run, refusal, hold } = useRun.getState();
    if (!(run ?? refusal ?? hold)) return;
    stop();
    // The frame that draws the wave has yet to reach the screen, and a slow device should have its time for that.
    afterPaint(openTheRest);
  };
  const stop = useRun.subscribe(check);
  check();
  afterPaint(() => setTimeout(openTheRest, PATIENCE_MILLISECONDS));
}

/** A hidden tab paints nothing, nor does a frame that is scrolled out of view, so the wait has a limit. */
function afterPaint(act: () => void): void {
  const request = requestAnimationFrame(() => {
    clearTimeout(timer);
    setTimeout(act);
  });
  const timer = setTimeout(() => {
    cancelAnimationFrame(request);
    act();
  }, PATIENCE_MILLISECONDS);
}
