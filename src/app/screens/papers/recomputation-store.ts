import type { CaseReport } from "../../../core/papers/case-report";
import type { Case } from "../../../core/papers/paper";
import type { Recomputed } from "../../../core/papers/recompute";
import { runInPool } from "../../../worker/pool";
import { createStore } from "../../state/store";

export type CaseState = "waiting" | "computing" | Recomputed;

interface Recomputation {
  /** What has become of each case, by its id. */
  readonly cases: ReadonlyMap<string, CaseState>;
  /** The cases that are plotted, each with its report once that is whole. */
  readonly plots: ReadonlyMap<string, CaseReport | undefined>;
}

/** Results last until the page is reloaded, so that Back from a row's run finds them. */
const [useRecomputation, setRecomputation] = createStore<Recomputation>({
  cases: new Map(),
  plots: new Map(),
});
export { useRecomputation };

let stopPool: (() => void) | undefined;
/** For each paper that has been left, the cases that were still under way. */
const interrupted = new Map<string, readonly Case[]>();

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

/** Computes a paper's cases, or goes on from where it was left. Returns how to leave it. */
export function visitPaper(paperId: string, cases: readonly Case[]): () => void {
  recomputeCases(interrupted.get(paperId) ?? cases);
  return () => {
    const states = useRecomputation.getState().cases;
    interrupted.set(
      paperId,
      cases.filter(({ id }) => typeof states.get(id) === "string"),
    );
    cancelRecomputing();
  };
}

export function togglePlot(id: string): void {
  const plots = new Map(useRecomputation.getState().plots);
  if (!plots.delete(id)) plots.set(id, undefined);
  setRecomputation({ plots });
}

export function keepPlot(id: string, report: CaseReport): void {
  setRecomputation(({ plots }) => ({ plots: new Map(plots).set(id, report) }));
}
