import { modesIn, peakOf } from "../equations/end-needs";
import { placeOf, sides, type Side } from "../equations/ends";
import type { Problem } from "../equations/problem";
import { saidTime } from "../formula/coordinates";
import { largest } from "../numerics/vectors";
import { createGrid } from "../space/grid";
import { realFields, type Solution } from "../space/space";
import type { Warning } from "../warning";
import { several } from "../wording";

/** u is sampled on at least this many intervals, and this fraction of the domain at each end is watched. */
const SAMPLING = { intervals: 400, fraction: 0.02 };
/**
 * Fractions of max|u|. An end is watched if u starts below the first there, and has been reached once u exceeds the
 * second.
 */
const QUIET = 1e-3;
const REACHED = 5e-3;

/** Warns of what happens at fixed ends during a run. */
export class BoundaryMonitor {
  warning?: Warning;
  private readonly watched: readonly Side[];

  constructor(
    private readonly problem: Problem,
    start: Solution,
  ) {
    const { ends, form } = problem;
    const isHeld = (side: Side): boolean =>
      Boolean(
        ends?.[side].every(({ constant, relation }) => constant === 0 && !relation) &&
        start.space.ends?.[side].length,
      );
    const held = form && !form.forcing ? sides.filter(isHeld) : [];
    const sizes = held.length > 0 ? relativeSizesAtEnds(start) : undefined;
    this.watched = held.filter((side) => sizes && !(sizes[side] > QUIET));
  }

  look(solution: Solution, t: number): void {
    this.warning ??= this.problem.form ? this.reached(solution, t) : this.miscounted(solution, t);
  }

  /** With a normal form, undisturbed ends that are held at zero usually stand in for the whole line. */
  private reached(solution: Solution, t: number): Warning | undefined {
    if (this.watched.length === 0) return undefined;
    const sizes = relativeSizesAtEnds(solution);
    const side = this.watched.find((candidate) => sizes[candidate] > REACHED);
    return (
      side && {
        code: "touches-boundary",
        message: `By ${saidTime(this.problem, t, 3)} a wave has reached the ${side} end, and from then on that end shapes the result. Try open ends, a wider domain, or an earlier end time.`,
      }
    );
  }

  /** The number of conditions that an end needs changes where the flow through it turns, or passes a wave speed. */
  private miscounted(solution: Solution, t: number): Warning | undefined {
    const { problem } = this;
    const { ends, domain } = problem;
    if (!ends) return undefined;
    const fields = realFields(solution);
    const peaks = fields.map(({ space, state }) => peakOf(space.sample(state, space.grid, 0)));
    for (const side of sides.filter((own) => own !== problem.open?.only?.side)) {
      const valueOf = (field: number, order: number): number =>
        fields[field].space.valueAt(fields[field].state, placeOf(domain, side), order);
      const modes = modesIn(problem, side, [{ t, peaks, valueOf }]);
      const given = ends[side].length;
      if (modes.some(({ count }) => count === given)) continue;
      const isDriven =
        problem.equation.unknowns.length > 1 &&
        ends[side].some(({ constant }) => constant === undefined);
      return {
        code: "ill-posed",
        message: `By ${saidTime(problem, t, 3)} the flow at the ${side} end has changed, so that the equation needs ${several(modes[0].count, problem.equation.isComplex ? "real condition" : "condition")} there and has ${given}. From then on the result is in doubt. ${isDriven ? "Drive bbm-bbm instead, by both eta and v, since its ends do not depend on the flow." : "Try an earlier end time, or a wider domain."}`,
      };
    }
    return undefined;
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
