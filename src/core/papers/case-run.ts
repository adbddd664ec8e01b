import { Run, runToEnd, type Snapshot } from "../run/run";
import { FormulaReader } from "../scenario/formula-reader";
import { compile } from "../formula/evaluate";
import { prepare } from "../scenario/prepare";
import type { Scenario } from "../scenario/schema";
import { spellOut } from "../scenario/spell-out";
import { nodeAt } from "../space/grid";
import { cached } from "../studies/whole-run";
import type { Case } from "./paper";

export interface CaseRun {
  readonly run: Run;
  /** By time. Those that the run did not reach are missing. */
  readonly snapshots: ReadonlyMap<number, Snapshot>;
}

/** Runs a case through some rising times. If it has a sequel, the times from the scenario's end on are the sequel's. */
export function runCase(
  { scenario, sequel }: Pick<Case, "scenario" | "sequel">,
  times: readonly number[],
): CaseRun {
  if (!sequel) return runThrough(scenario, times);
  const cut = Number(scenario.end);
  const first = runThrough(scenario, [...times.filter((t) => t < cut), cut]);
  const last = first.snapshots.get(cut);
  if (!last) return first;
  const { space, state } = last.solution;
  const window = compile(new FormulaReader({}).formula("sequel", sequel.window, ["x"]));
  const points = Array.from(space.sample(state, space.grid, 0), (u, i): [number, number] => {
    const x = nodeAt(space.grid, i);
    return [x, u * window(x, 0)];
  });
  const second = runThrough(
    { ...scenario, initial: { points }, end: sequel.end - cut },
    times.filter((t) => t >= cut),
    cut,
  );
  return { run: second.run, snapshots: new Map([...first.snapshots, ...second.snapshots]) };
}

/** `origin` is the time at which the scenario starts. */
function runThrough(scenario: Scenario, times: readonly number[], origin = 0): CaseRun {
  const run = new Run(
    prepare(spellOut(scenario)),
    times.map((t) => t - origin),
  );
  const snapshots = new Map<number, Snapshot>();
  runToEnd(run, ({ solution }) => {
    const t = times[snapshots.size];
    snapshots.set(t, { t, solution });
  });
  return { run, snapshots };
}

/** The finer run from which a case's errors are measured, if it has one. The cases of a table share it. */
export function referenceRun(
  { scenario, reading }: Case,
  times: readonly number[],
): CaseRun | undefined {
  if (reading.referenceIntervals === undefined) return undefined;
  const finer = { ...scenario, intervals: reading.referenceIntervals };
  return cached(["case reference", finer, times], () => runThrough(finer, times));
}
