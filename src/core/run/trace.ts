import type { Evolution } from "../methods/method";
import { createGrid, type Grid } from "../space/grid";
import { isModal, realFields, type Solution } from "../space/space";
import type { Warning } from "../warning";
import { evenTimes, type Run, type Snapshot } from "./run";

/** A run is compared with the finer one at this many equal intervals of time. */
const CHECK_INTERVALS = 40;
const MOST_SAMPLED_INTERVALS = 8192;
/** Empirical: the work for each unknown in a step of the quickest fixed-step methods. */
const LEAST_WORK = { modal: 0.25, other: 0.7 };

/** A run's values at its nodes at one time. */
export interface Sample {
  readonly t: number;
  readonly intervals: number;
  /** One real field after another. */
  readonly u: Float64Array;
}

/** The record of a run that its error check needs. */
export interface Trace extends Pick<Evolution, "history" | "shortfallCause"> {
  readonly samples: readonly Sample[];
  /** The step that it ended with. */
  readonly dt: number;
  readonly stoppedAt?: number;
  readonly warnings: readonly Warning[];
  /** Its work, in the units of `SolverGrid.work`. */
  readonly work: number;
}

export function checkTimes(end: number): number[] {
  return evenTimes(end, CHECK_INTERVALS);
}

export function sampleOf(
  { t, solution }: Snapshot,
  intervals = solution.space.grid.intervals,
): Sample {
  const grid = createGrid(solution.space.grid, Math.min(MOST_SAMPLED_INTERVALS, intervals));
  return { t, intervals: grid.intervals, u: allValues(solution, grid) };
}

/** The values of the real fields at a grid's nodes, one field after another. */
export function allValues(solution: Solution, grid: Grid): Float64Array {
  const fields = realFields(solution).map(({ space, state }) => space.sample(state, grid, 0));
  if (fields.length === 1) return fields[0];
  const values = new Float64Array(fields.length * grid.nodeCount);
  fields.forEach((own, index) => values.set(own, index * grid.nodeCount));
  return values;
}

/** The trace of a run that is over, from its samples at the `checkTimes`. */
export function traceOf(run: Run, samples: readonly Sample[]): Trace {
  const { dt, steps, space, history, shortfallCause, work } = run.evolution;
  const least = steps * space.size * (isModal(space) ? LEAST_WORK.modal : LEAST_WORK.other);
  const { stoppedAt, warnings } = run;
  return { samples, dt, stoppedAt, warnings, history, shortfallCause, work: work ?? least };
}
