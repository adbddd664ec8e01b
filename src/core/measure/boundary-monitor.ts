import { sides, type Side } from "../equations/ends";
import type { Problem } from "../equations/problem";
import { saidTime } from "../formula/coordinates";
import { largest } from "../numerics/vectors";
import { createGrid } from "../space/grid";
import type { Solution } from "../space/space";
import type { Warning } from "../warning";

/** u is sampled on at least this many intervals, and this fraction of the domain at each end is watched. */
const SAMPLING = { intervals: 400, fraction: 0.02 };
/**
 * Fractions of max|u|. An end is watched if u starts below the first there, and has been reached once u exceeds the
 * second.
 */
const QUIET = 1e-3;
const REACHED = 5e-3;

/**
 * Warns when a wave reaches an end that is held at zero and was undisturbed at the start. Such an end reflects or
 * absorbs it.
 */
export class BoundaryMonitor {
  warning?: Warning;
  private readonly watched: readonly Side[];

  constructor(
    private readonly problem: Problem,
    start: Solution,
  ) {
    const { ends, equation } = problem;
    const held = sides.filter(
      (side) => !equation.forcing[0] && ends?.[side].every(({ constant }) => constant === 0),
    );
    const sizes = held.length > 0 ? relativeSizesAtEnds(start) : undefined;
    this.watched = held.filter((side) => sizes && !(sizes[side] > QUIET));
  }

  look(solution: Solution, t: number): void {
    if (this.warning || this.watched.length === 0) return;
    const sizes = relativeSizesAtEnds(solution);
    const side = this.watched.find((candidate) => sizes[candidate] > REACHED);
    if (!side) return;
    this.warning = {
      code: "touches-boundary",
      message: `By ${saidTime(this.problem, t, 3)} a wave has reached the ${side} end, and from then on that end shapes the result. Try a wider domain, a periodic one, or an earlier end time.`,
    };
  }
}

function relativeSizesAtEnds({ space, state }: Solution): Record<Side, number> {
  const { intervals } = space.grid;
  const grid = createGrid(space.grid, intervals * Math.ceil(SAMPLING.intervals / intervals));
  const u = space.sample(state, grid, 0);
  const count = Math.ceil(SAMPLING.fraction * u.length);
  const size = largest(u);
  return {
    left: largest(u.subarray(0, count)) / size,
    right: largest(u.subarray(-count)) / size,
  };
}
