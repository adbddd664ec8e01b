import { changeEntry, entryId, historyEntry } from "../../browser/history-entry";
import { showHelp, useHelp } from "../view/help-store";
import { keepAddress, useRoute } from "./address";

/** Gives the open help drawer an entry in the history, so that Back closes it and leaves the screen as it is. */
export function closeHelpOnBack(): void {
  /** The id that the drawer's entry shares with the one beneath, while either is the present one. */
  let pair: number | undefined;
  const showEntry = (): void => {
    const { id, help } = historyEntry();
    pair = id;
    showHelp(help);
  };

  showEntry();
  useRoute.subscribe(showEntry);
  useHelp.subscribe(({ topic }) => {
    const { help } = historyEntry();
    if (topic === help) return;
    pair = entryId();
    changeEntry({ help: topic }, help === undefined ? "pushState" : "replaceState");
    if (topic === undefined) history.back();
  });
  addEventListener("popstate", () => {
    if (pair === undefined || historyEntry().id !== pair) return (pair = undefined);
    // The run may have been edited beside the drawer, so the entry beneath is out of date.
    keepAddress();
    showEntry();
  });
}
