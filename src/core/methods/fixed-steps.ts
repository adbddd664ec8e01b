import type { Problem } from "../equations/problem";
import { Breakdown } from "../errors";
import { limits } from "../limits";
import { fastSize } from "../numerics/fft";
import { lagrangeWeights } from "../numerics/lagrange";
import { addScaled, largest, vectors } from "../numerics/vectors";
import { createGrid, type Grid } from "../space/grid";
import type { Solution, Space } from "../space/space";
import type { TimeRule } from "../time/time-rule";
import type { Warning } from "../warning";
import { rounded } from "../wording";
import type { Evolution, Settings } from "./method";
import { survey, type Scales } from "./survey";

/** A space, a time rule, and the grid and step that suit them. */
export interface Scheme<OwnSpace extends Space> {
  createSpace(grid: Grid): OwnSpace;
  createRule(space: OwnSpace, dt: number): TimeRule;
  /** Grid intervals needed for each wavelength of the shortest waves that matter. */
  readonly intervalsPerWave: number;
  suitableStep(scales: Scales): number;
}

/** Frames between steps come from a cubic through this many levels. */
const LEVELS = 4;
const CHOSEN_INTERVALS = { fewest: 64, fewestBounded: 256, most: 8192 };
const CHOSEN_STEPS = { fewest: 400, most: 200_000 };
/** Grid-scale content above this share of |u| means that the grid is too coarse. */
const UNDER_RESOLVED = 1e-3;
const RESOLUTION_CHECKS = 50;
const BLOWN_UP = 1e8;

const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** Equal steps on one grid. Asking for frames never changes the steps. */
export class FixedSteps<OwnSpace extends Space> implements Evolution {
  t = 0;
  steps = 0;
  readonly dt: number;
  readonly notes: readonly string[];
  private readonly stepCount: number;
  readonly space: OwnSpace;
  private readonly rule: TimeRule;
  /** Level n is kept at n modulo the length. */
  private readonly levels: Float64Array[];
  private readonly ceiling: number;
  private scales?: Scales;
  private greatest = 0;
  private coarseness?: Warning;

  constructor(
    private readonly problem: Problem,
    { intervals, step }: Settings,
    private readonly scheme: Scheme<OwnSpace>,
  ) {
    const { end, domain } = problem;
    this.stepCount = step
      ? Math.max(1, Math.ceil((end / step) * (1 - 1e-12)))
      : this.suitableStepCount();
    this.dt = end / this.stepCount;
    this.space = scheme.createSpace(createGrid(domain, intervals ?? this.suitableIntervals()));
    this.rule = scheme.createRule(this.space, this.dt);
    this.notes = this.space.notes ?? [];
    this.levels = [this.space.fit(problem.start), ...vectors(LEVELS - 1, this.space.size)];
    this.ceiling = BLOWN_UP * Math.max(1, largest(this.levels[0]));
    this.checkResolution();
  }

  get warnings(): Warning[] {
    return [this.coarseness, this.rule.warning].filter((warning) => warning !== undefined);
  }

  advance(): void {
    const state = this.level(this.steps + 1);
    state.set(this.level(this.steps));
    this.rule.step(state, this.steps * this.dt);
    if (!(largest(state) < this.ceiling)) {
      throw new Breakdown(
        `The solution blew up. Try a time step shorter than ${rounded(this.dt, 2)}, or more intervals. ` +
          "If it blows up at the same time again, the equation itself does: try a smaller start.",
      );
    }
    this.steps++;
    if (this.steps === this.stepCount) this.t = this.problem.end;
    else if (this.steps >= LEVELS - 1 || this.rule.within) this.t = this.steps * this.dt;
    const checksDue = (steps: number): number =>
      Math.floor((steps * RESOLUTION_CHECKS) / this.stepCount);
    if (checksDue(this.steps) > checksDue(this.steps - 1)) this.checkResolution();
  }

  solutionAt(t: number): Solution {
    const { space, rule, steps, dt } = this;
    const position = t / dt;
    const nearest = Math.round(position);
    if (Math.abs(position - nearest) < 1e-9) return { space, state: this.level(nearest).slice() };
    const before = (steps - 1) * dt;
    if (rule.within)
      return { space, state: rule.within(this.level(steps - 1), before, t - before) };
    const known = Array.from({ length: Math.min(LEVELS, steps + 1) }, (_, back) => steps - back);
    const weights = new Float64Array(known.length);
    const state = new Float64Array(space.size);
    lagrangeWeights(known, position, weights);
    known.forEach((level, i) => addScaled(state, weights[i], this.level(level)));
    return { space, state };
  }

  private level(n: number): Float64Array {
    return this.levels[n % LEVELS];
  }

  private checkResolution(): void {
    if (this.coarseness) return;
    const { space } = this;
    const state = this.level(this.steps);
    this.greatest = Math.max(this.greatest, largest(space.sample(state, space.grid, 0)));
    if (!(space.roughness(state) > UNDER_RESOLVED * this.greatest)) return;
    const { intervals } = space.grid;
    const better = this.suitableIntervals();
    const advice =
      better > intervals
        ? `Try ${better} intervals.`
        : `Try ${Math.min(2 * intervals, limits.intervals)} intervals; if the ripples stay, they come from the time step or the ends.`;
    this.coarseness = {
      code: "under-resolved",
      message: `From t = ${rounded(this.steps * this.dt, 3)} the solution varies on the scale of the grid (${intervals} intervals). ${advice}`,
    };
  }

  private suitableIntervals(): number {
    const { length, isPeriodic } = this.problem.domain;
    const { wavenumber } = (this.scales ??= survey(this.problem));
    const needed = (this.scheme.intervalsPerWave * wavenumber * length) / (2 * Math.PI);
    return fastSize(
      clamp(
        needed,
        isPeriodic ? CHOSEN_INTERVALS.fewest : CHOSEN_INTERVALS.fewestBounded,
        CHOSEN_INTERVALS.most,
      ),
    );
  }

  private suitableStepCount(): number {
    const needed =
      this.problem.end / this.scheme.suitableStep((this.scales ??= survey(this.problem)));
    return 100 * Math.ceil(clamp(needed, CHOSEN_STEPS.fewest, CHOSEN_STEPS.most) / 100);
  }
}
