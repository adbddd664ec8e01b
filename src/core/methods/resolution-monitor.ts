import type { Problem } from "../equations/problem";
import { saidTime } from "../formula/coordinates";
import { limits } from "../limits";
import { largest } from "../numerics/vectors";
import { isModal, type Space } from "../space/space";
import type { Warning } from "../warning";
import type { Resolution } from "./resolution";

/** The grid is too coarse if the grid-scale part of u exceeds this fraction of max|u|. */
const UNDER_RESOLVED = 1e-3;
const CHECKS = 25;
const END_NODES = 4;

/** Warns at the first sign that a fixed grid does not resolve the solution. */
export class ResolutionMonitor {
  warning?: Warning;
  private greatest = 0;
  private nextCheck = 0;
  private startsAtBoundary = false;

  constructor(
    private readonly space: Space,
    private readonly resolution: Resolution,
    private readonly problem: Problem,
    /** The steps of the run, or 0 if it chooses them as it goes. */
    private readonly steps: number,
  ) {}

  check(state: Float64Array, t: number): void {
    if (this.warning || t < this.nextCheck) return;
    const { space, problem } = this;
    const { end } = problem;
    this.nextCheck = Math.min(end, t + end / CHECKS);
    const u = space.sample(state, space.grid, 0);
    // In a system, the first unknown may be at rest while another is not.
    const floor = isModal(space) ? space.bandAmplitude(state) / Math.sqrt(space.size) : 0;
    this.greatest = Math.max(this.greatest, largest(u), floor);
    const reachesBoundary =
      !space.grid.isPeriodic &&
      !isModal(space) &&
      largest([...u.subarray(0, END_NODES), ...u.subarray(-END_NODES)]) >
        UNDER_RESOLVED * this.greatest;
    if (t === 0) this.startsAtBoundary = reachesBoundary;
    if (space.weaknessAtEnds && reachesBoundary) {
      const message = `From ${saidTime(problem, t, 3)} u is not small at an end, and ${space.weaknessAtEnds}. Try a wider domain or another method.`;
      this.warning = { code: "touches-boundary", message };
      return;
    }
    if (!(space.roughness(state) > UNDER_RESOLVED * this.greatest)) return;
    const intervals = space.grid.intervals / (problem.layer?.copies ?? 1);
    // The pilot run extends the initial data beyond the ends with a corner, which would call for
    // far too many intervals.
    const better = this.startsAtBoundary
      ? 0
      : (this.resolution.advisedIntervals(space.size * this.steps) ?? 0);
    const advice =
      better > intervals
        ? `Try ${better} intervals.`
        : `Try ${Math.min(2 * intervals + (intervals % 2), limits.intervals)} intervals; if the ripples stay, they come from the time step or the ends.`;
    this.warning = {
      code: "under-resolved",
      message: `From ${saidTime(problem, t, 3)} the solution varies on the scale of the grid (${intervals} intervals). ${advice}`,
    };
  }
}
