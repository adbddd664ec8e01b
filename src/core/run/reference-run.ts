import type { Problem } from "../equations/problem";
import { Breakdown } from "../errors";
import type { AutoRun } from "../methods/auto/auto-run";
import { largest } from "../numerics/vectors";
import { createGrid } from "../space/grid";
import { windowOn } from "../space/window";
import { allValues, type Sample } from "./trace";

/** A finer run, as far as it got. */
export interface Reference {
  readonly run: AutoRun;
  /** The real fields at the nodes of each sample that it reached. */
  readonly values: readonly Float64Array[];
  /** Its largest |u| at each of those times, on its own grid. */
  readonly sizes: readonly number[];
  /** Whether it reached its limit of work, as opposed to finishing or breaking down. */
  readonly isCutShort: boolean;
}

/**
 * Advances a run through the times of some samples, within a limit of work. It yields the time
 * reached after each step.
 */
export function* followSamples(
  run: AutoRun,
  { layer }: Problem,
  samples: readonly Sample[],
  mostWork: number,
): Generator<number, Reference> {
  const values: Float64Array[] = [];
  const sizes: number[] = [];
  try {
    for (const { t, intervals } of samples) {
      while (run.t < t) {
        if (run.work > mostWork) return { run, values, sizes, isCutShort: true };
        run.advance();
        yield run.t;
      }
      const { state } = run.solutionAt(t);
      const space = layer ? windowOn(run.space, layer.domain) : run.space;
      const solution = { space, state };
      const grid = createGrid(space.grid, intervals);
      const u = allValues(solution, grid);
      values.push(u);
      const onOwnGrid = largest(space.sample(state, space.grid, 0));
      sizes.push(Math.max(largest(u.subarray(0, grid.nodeCount)), onOwnGrid));
    }
  } catch (error) {
    if (!(error instanceof Breakdown)) throw error;
  }
  return { run, values, sizes, isCutShort: false };
}
