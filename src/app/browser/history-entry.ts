import type { FullScenario } from "../../core/scenario/spell-out";

/** What a tab keeps beside an address. It outlasts a reload, Back and Forward, and is no part of a link. */
export interface HistoryEntry {
  /** The entry that the help drawer adds has the same id as the one beneath it. */
  readonly id?: number;
  /** The topic in the help drawer. */
  readonly help?: string;
  /** The words whose results the help screen shows. */
  readonly search?: string;
  /** The scenario in the controls, while it is refused. */
  readonly refused?: FullScenario;
}

export function historyEntry(): HistoryEntry {
  return (history.state as HistoryEntry | null) ?? {};
}

/** Changes the present entry, or adds a changed copy of it. A browser may refuse, and the page then does without. */
export function changeEntry(
  change: HistoryEntry,
  how: "pushState" | "replaceState" = "replaceState",
): void {
  try {
    history[how]({ ...historyEntry(), ...change }, "");
  } catch {
    return;
  }
}

/** The id of the present entry, which gets one when first asked. */
export function entryId(): number | undefined {
  if (historyEntry().id === undefined) changeEntry({ id: Math.random() });
  return historyEntry().id;
}
