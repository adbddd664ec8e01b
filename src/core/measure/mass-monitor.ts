import { isMassPointwise, massDependsOnFields } from "../equations/general/mass-operator";
import {
  asDryBed,
  highestRates,
  massCondition,
  saidState,
  type MassCondition,
} from "../equations/general/singular-mass";
import type { Problem } from "../equations/problem";
import { Breakdown } from "../errors";
import { saidPlace } from "../formula/coordinates";
import { cached } from "../numerics/cached";
import { createGrid, sampleField } from "../space/grid";
import { realFields, type Solution } from "../space/space";
import { rounded } from "../wording";

/**
 * Empirical: M is the cause of a breakdown if its least determinant has `fallen` by this factor since the start, or
 * if the determinant `varies` by this factor along x. A run is stopped once it has fallen by `hopeless` against the
 * greatest, since the steps are by then too short ever to reach the zero.
 */
const FACTORS = { fallen: 20, varies: 1e3, hopeless: 1e5 };
/** M is looked at once in `most` steps, and after each while its least determinant falls by `fall` between looks. */
const LOOKS = { most: 16, fall: 0.05 };
/** Short waves are those of this many intervals. */
const SHORT_WAVE = 4;

interface Progress {
  readonly t: number;
  solutionAt(t: number): Solution;
}

/** Follows an M that depends on the unknowns, and ends the run where it can no longer be inverted. */
export class MassMonitor {
  /** The start's condition, for the short waves of each grid so far. */
  private readonly firsts = new Map<number, MassCondition>();
  private last: MassCondition;
  private gap = 1;
  private steps = 0;

  private constructor(
    private readonly problem: Problem,
    private readonly start: Solution,
  ) {
    this.last = this.conditionOf(start, 0, start.space.grid.h);
  }

  static for(problem: Problem, start: Solution): MassMonitor | undefined {
    return massDependsOnFields(problem.equation) ? new MassMonitor(problem, start) : undefined;
  }

  /** Throws a `Breakdown` if M has become singular. With `isDue`, it looks whatever the count of steps. */
  look(run: Progress, isDue: boolean): void {
    if (++this.steps < this.gap && !isDue) return;
    const [first, now] = this.conditionsIn(run);
    const isFalling = now.ranges.some(
      ({ least }, k) => least < (1 - LOOKS.fall) * this.last.ranges[k].least,
    );
    this.gap = isFalling ? 1 : Math.min(LOOKS.most, 2 * this.gap);
    [this.last, this.steps] = [now, 0];
    const isHopeless = now.ranges.some(
      ({ least, most }, k) =>
        most / least > (FACTORS.hopeless * first.ranges[k].most) / first.ranges[k].least,
    );
    if (now.isSingular || isHopeless) throw new Breakdown(this.vanishing(now));
  }

  /** Why a run could not go on from where it is, if M is the cause. */
  causeIn(run: Progress): string | undefined {
    const [first, now] = this.conditionsIn(run);
    const { ranges, isSingular, worst } = now;
    if (!worst.state.every(Number.isFinite)) return undefined;
    const hasFallen = ranges.some(({ least }, k) => FACTORS.fallen * least < first.ranges[k].least);
    if (isSingular || hasFallen) return this.vanishing(now);
    const [before, spread] = [first.ranges, ranges].map((own) =>
      Math.max(...own.map(({ least, most }) => most / least)),
    );
    const { equation, variables } = this.problem;
    // A pointwise coefficient is divided out, so one that has grown is a symptom of a blow-up, and not its cause.
    if (Math.min(isMassPointwise(equation) ? before : spread, spread) < FACTORS.varies)
      return undefined;
    return `The coefficients of ${highestRates(equation, variables)} vary along the domain by a factor of ${rounded(spread, 2)}, which is too much to solve for. They are least at ${saidPlace(this.problem, worst.x)}, where ${saidState(equation, worst, variables)}. Try a start that keeps them further from zero, or an earlier end time.`;
  }

  private vanishing({ worst, isSingular }: MassCondition): string {
    const { equation, variables } = this.problem;
    return `Near ${saidPlace(this.problem, worst.x)}, where ${saidState(equation, worst, variables)}, a coefficient of ${highestRates(equation, variables)} ${isSingular ? "has reached zero" : "is too near zero to go on"}${asDryBed(equation, worst.x)}. Try a gentler start, or an earlier end time.`;
  }

  private conditionsIn(run: Progress): [first: MassCondition, now: MassCondition] {
    const solution = run.solutionAt(run.t);
    const { h } = solution.space.grid;
    const first = cached(this.firsts, h, () => this.conditionOf(this.start, 0, h));
    return [first, this.conditionOf(solution, run.t, h)];
  }

  private conditionOf(solution: Solution, t: number, spacing: number): MassCondition {
    const wavenumber = (2 * Math.PI) / (SHORT_WAVE * spacing);
    const fields = realFields(solution);
    const grid = createGrid(this.problem.domain, solution.space.grid.intervals);
    const x = sampleField((place) => place, grid, t);
    const values = (index: number, order: number): Float64Array =>
      fields[index].space.sample(fields[index].state, grid, order);
    return massCondition(this.problem.equation, { x, t: x.map(() => t), values }, wavenumber);
  }
}
