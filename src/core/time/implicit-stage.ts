import { addScaled, largest, vectors } from "../numerics/vectors";
import type { System } from "../space/space";
import { FixedPoint } from "./fixed-point";
import { SolveCounter, type Iteration } from "./iteration";

/** The step Δ solves MΔ + dt·weight·F(c + reach·Δ, t + reach·dt) = known, where F = Lc + N(c) − f. */
export interface StageShape {
  readonly reach: number;
  readonly weight: number;
}

export const MIDPOINT: StageShape = { reach: 0.5, weight: 1 };

/** Solves for the increment of an implicit step, which has less round-off than solving for the new level. */
export class ImplicitStage {
  readonly counter: SolveCounter;
  private readonly increment: Float64Array;
  private readonly about: Float64Array;
  private readonly fixed: Float64Array;
  private readonly next: Float64Array;
  private readonly shortCut?: FixedPoint;
  private readonly hasToConverge: boolean;
  private isFirst = true;

  constructor(
    private readonly system: System,
    private readonly iteration: Iteration,
    private readonly dt: number,
  ) {
    this.counter = new SolveCounter(iteration, dt);
    this.hasToConverge = [iteration.solves, iteration.firstSolves].includes("converge");
    [this.increment, this.about, this.fixed, this.next] = vectors(4, system.size);
    if (iteration.mayCutShort && system.solveLinear) this.shortCut = new FixedPoint(system);
  }

  /** Advances `state` in place from t. Given `frozenAt`, it takes one solve with the coefficients of that state. */
  advance(
    state: Float64Array,
    t: number,
    shape: StageShape,
    known?: Float64Array,
    frozenAt?: Float64Array,
  ): void {
    const { system, increment, fixed, dt, shortCut } = this;
    const { reach, weight } = shape;
    if (known) fixed.set(known);
    else fixed.fill(0);
    system.addLinear(-dt * weight, state, t + reach * dt, fixed);
    system.writeEndGaps(state, t + dt, fixed);
    const isIterated = !frozenAt && this.hasToConverge;
    const size = isIterated ? largest(state) : 0;
    this.counter.begin(t, size);
    // The first step has a number of solves of its own, and finds out whether the system is singular.
    const isSolved =
      !this.isFirst && shortCut?.solve(state, size, fixed, dt * weight, reach, this.next);
    if (isSolved) increment.set(this.next);
    else this.iterate(state, shape, frozenAt);
    this.isFirst = false;
    shortCut?.remember(increment);
    addScaled(state, 1, increment);
  }

  /** Finds the increment by solves of the linearised step. */
  private iterate(
    state: Float64Array,
    { reach, weight }: StageShape,
    frozenAt?: Float64Array,
  ): void {
    const { system, increment, about, fixed, next, dt, counter } = this;
    system.nonlinear.anchor(state);
    if (this.iteration.predictor === "old-level") increment.fill(0);
    let isDone = false;
    while (!isDone) {
      if (!frozenAt) {
        about.set(state);
        addScaled(about, reach, increment);
      }
      system.nonlinear.linearise(frozenAt ?? about);
      next.set(fixed);
      system.nonlinear.addLinearised(-dt * weight, next);
      system.solve(dt * weight * reach, next);
      isDone = frozenAt !== undefined || counter.isDone(increment, next);
      increment.set(next);
    }
  }
}
