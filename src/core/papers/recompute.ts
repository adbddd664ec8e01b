import { InputError } from "../errors";
import { largest } from "../numerics/vectors";
import type { Snapshot } from "../run/run";
import { createGrid } from "../space/grid";
import { referenceRun, runCase } from "./case-run";
import { isErrorNorm, type Case } from "./paper";
import { withTableEnds, crestNear, errorOf, integralsOf } from "./quantities";
import { studyRows } from "./study-cases";

export interface Recomputed {
  /** For each printed row, quantity → value. A row that the run did not reach is empty. */
  readonly rows: readonly Readonly<Partial<Record<string, number>>>[];
  /** Why the run stopped early or could not start. */
  readonly trouble?: string;
}

/** A crest's speed is measured over this much time. */
const SPEED_SPAN = 0.1;

/** Runs a case, and measures what its table prints in the way that the table does. */
export function recompute(paperCase: Case): Recomputed {
  try {
    return paperCase.study ? { rows: studyRows(paperCase) } : measure(paperCase);
  } catch (error) {
    if (error instanceof InputError)
      return { rows: paperCase.printed.map(() => ({})), trouble: error.message };
    throw error;
  }
}

function measure(paperCase: Case): Recomputed {
  const { printed, reading } = paperCase;
  const speedTimes = printed
    .filter((row) => Object.keys(row).some((key) => key.startsWith("speed(")))
    .map(({ t }) => neighbourOf(t));
  const times = [...new Set([0, ...printed.map(({ t }) => t), ...speedTimes])].sort(
    (a, b) => a - b,
  );
  const { run, snapshots } = runCase(paperCase, times);
  const reference = referenceRun(paperCase, times);
  const at = (t: number): Snapshot | undefined => {
    const snapshot = snapshots.get(t);
    return snapshot && { t, solution: withTableEnds(snapshot.solution, reading) };
  };

  const rows = printed.map(({ t, ...quantities }) => {
    const [now, first, neighbour] = [t, 0, neighbourOf(t)].map(at);
    if (!now || !first) return {};
    const { space, state } = now.solution;
    const integrals = integralsOf(run, now, reading);
    const valueOf = (key: string): number | undefined => {
      const [, probe, place] = /^(\w+)\((.+)\)$/.exec(key) ?? [];
      const [, rateOf] = /^d(\w+)\/dt$/.exec(key) ?? [];
      if (isErrorNorm(key))
        return errorOf(key, run, now, reading, reference?.snapshots.get(t)?.solution);
      if (key === "max")
        return largest(space.sample(state, createGrid(space.grid, 6 * space.grid.intervals), 0));
      if (key === "steps") return run.progress.steps;
      if (rateOf)
        return (
          ((integrals.get(rateOf) ?? NaN) - (integralsOf(run, first, reading).get(rateOf) ?? NaN)) /
          t
        );
      if (probe === "u") return space.valueAt(state, Number(place), 0);
      if (!probe) return integrals.get(key);
      const crest = crestNear(now.solution, Number(place), reading);
      return probe === "crest"
        ? crest.height
        : neighbour &&
            (crest.x - crestNear(neighbour.solution, crest.x, reading).x) / (t - neighbour.t);
    };
    return Object.fromEntries(Object.keys(quantities).map((key) => [key, valueOf(key)]));
  });
  return { rows, trouble: run.warnings.find(({ code }) => code === "breakdown")?.message };
}

function neighbourOf(t: number): number {
  return t === 0 ? SPEED_SPAN : t - SPEED_SPAN;
}
