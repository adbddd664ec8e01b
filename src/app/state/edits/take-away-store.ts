import type { ResultFile } from "../../../core/studies/take-away/compare";
import { createStore } from "../store";
import { dismissMessage } from "../view/message-store";

/** What is typed or added here lasts until the page is reloaded. */
interface TakeAwayState {
  /** The dialog that is open: the run's table, or the scores of the user's own results. */
  readonly open?: "table" | "scores";
  readonly times: string;
  readonly integrals: string;
  readonly files: readonly ResultFile[];
}

const [useTakeAway, setTakeAway] = createStore<TakeAwayState>({
  times: "",
  integrals: "",
  files: [],
});
export { useTakeAway };

export function openTakeAway(open: TakeAwayState["open"]): void {
  dismissMessage();
  setTakeAway({ open });
}

export function typeForTable(typed: { times: string } | { integrals: string }): void {
  setTakeAway(typed);
}

/** A file takes the place of an earlier one of the same name, as after a correction of the user's code. */
export function addResults(added: readonly ResultFile[]): void {
  openTakeAway("scores");
  setTakeAway(({ files }) => ({
    files: [...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added],
  }));
}

export function removeResult(file: ResultFile): void {
  setTakeAway(({ files }) => ({ files: files.filter((other) => other !== file) }));
}
