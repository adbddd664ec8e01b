import type { Case } from "../../../core/papers/paper";
import type { Recomputed } from "../../../core/papers/recompute";
import { runInPool } from "../../../worker/pool";
import { createStore } from "../../state/store";

export type CaseState = "waiting" | "computing" | Recomputed;

/** What has become of each case of the open paper, by its id. Results live only as long as the paper is open. */
const [useRecomputation, setRecomputation] = createStore<{ cases: ReadonlyMap<string, CaseState> }>(
  { cases: new Map() },
);
export { useRecomputation };

let stopPool: (() => void) | undefined;

export function isResult(state: CaseState | undefined): state is Recomputed {
  return typeof state === "object";
}

function mark(cases: readonly Case[], state: CaseState): void {
  setRecomputation((old) => ({
    cases: new Map([...old.cases, ...cases.map(({ id }) => [id, state] as const)]),
  }));
}

/** Starts on these cases, in place of any that are still under way. */
export function recomputeCases(cases: readonly Case[]): void {
  cancelRecomputing();
  mark(cases, "waiting");
  stopPool = runInPool(cases, {
    perform: (jobs, paperCase) => jobs.recompute(paperCase),
    onStart: (paperCase) => mark([paperCase], "computing"),
    onResult: (paperCase, result) => mark([paperCase], result),
    onCrash: (paperCase, trouble) =>
      mark([paperCase], { rows: paperCase.printed.map(() => ({})), trouble }),
  });
}

/** Stops the work, and keeps the results so far. */
export function cancelRecomputing(): void {
  stopPool?.();
  setRecomputation(({ cases }) => ({
    cases: new Map([...cases].filter(([, state]) => isResult(state))),
  }));
}

export function forgetResults(): void {
  stopPool?.();
  setRecomputation({ cases: new Map() });
}
