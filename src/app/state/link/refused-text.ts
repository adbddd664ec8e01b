// The address holds the last good run. What was typed since, and refused, is kept beside it in the tab's history.
import type { FullScenario } from "../../../core/scenario/spell-out";
import { changeEntry, historyEntry } from "../../browser/history-entry";
import { useRun } from "../run/run-store";
import { edit, useScenario } from "../scenario/scenario-store";
import { useSliding } from "../scenario/sliding";

/** The text does not wait for a good run that needs longer than this. */
const PATIENCE_SECONDS = 2;

/** Ends the wait for the good run, if there is one. */
let stopWaiting: (() => void) | undefined;

export function keepRefusedText(): void {
  // A slider would update the history more often than Safari allows.
  if (stopWaiting || useSliding.getState().isSliding) return;
  const refused = useRun.getState().refusal && useScenario.getState().scenario;
  if (refused ?? historyEntry().refused) changeEntry({ refused });
}

/** Calls `open`, which opens the address. Once its run is on screen, the refused text goes back into the controls. */
export function withRefusedText(open: () => void): void {
  const { refused } = historyEntry();
  stopWaiting?.();
  stopWaiting = refused && (() => undefined);
  try {
    open();
  } finally {
    stopWaiting = undefined;
  }
  if (refused) typeAfterRun(refused);
}

function typeAfterRun(refused: FullScenario): void {
  const { opening } = useScenario.getState();
  const typeIfReady = (): void => {
    const { run, hold, refusal, secondsLeft = 0 } = useRun.getState();
    const isOver = run?.opening === opening && run.status.isOver;
    if (!(isOver || hold || refusal || secondsLeft > PATIENCE_SECONDS)) return;
    stopWaiting?.();
    edit((old) => ({
      ...Object.fromEntries(Object.keys(old).map((field) => [field, undefined])),
      ...refused,
    }));
  };
  const stops = [
    // The solver must finish publishing before it hears of an edit.
    useRun.subscribe(() => queueMicrotask(() => stopWaiting === stop && typeIfReady())),
    useScenario.subscribe(({ scenario }, before) => scenario !== before.scenario && stop()),
  ];
  const stop = (): void => {
    stopWaiting = undefined;
    for (const unsubscribe of stops) unsubscribe();
  };
  stopWaiting = stop;
  typeIfReady();
}
