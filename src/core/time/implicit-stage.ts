import { plainWorkspace, type Workspace } from "../numerics/workspace";
import type { System } from "../space/space";
import { FixedPoint } from "./fixed-point";
import { SolveCounter, type Iteration } from "./iteration";

/**
 * The weights of F = Lc + N(c) − f at the new time level, the old one and the one before. The first
 * is evaluated at the fraction `theta` of the step. So the increment Δ solves
 * MΔ + dt·weights[0]·F(c + θΔ, t + θ·dt) = known.
 */
export interface ImplicitTable {
  readonly weights: readonly number[];
  readonly theta: number;
}

/** Solves for the increment of an implicit step, which has less round-off than solving for the new level. */
export class ImplicitStage {
  readonly counter: SolveCounter;
  /** The largest entry of the state after the latest step. */
  bound = Infinity;
  private readonly workspace: Workspace;
  /** The state, in the workspace. */
  private readonly level: Float64Array;
  private readonly increment: Float64Array;
  private readonly about: Float64Array;
  private readonly fixed: Float64Array;
  private readonly next: Float64Array;
  private readonly fixedPoint?: FixedPoint;
  private readonly hasToConverge: boolean;
  private isFirst = true;

  constructor(
    private readonly system: System,
    private readonly iteration: Iteration,
    private readonly dt: number,
  ) {
    this.counter = new SolveCounter(iteration, dt);
    this.hasToConverge = [iteration.solves, iteration.firstSolves].includes("converge");
    const workspace = (this.workspace = system.workspace ?? plainWorkspace);
    [this.level, this.increment, this.about, this.fixed, this.next] = workspace.take(
      5,
      system.size,
    );
    if (iteration.allowsFixedPoint && system.solveLinear)
      this.fixedPoint = new FixedPoint(system, workspace);
  }

  /** Advances `state` in place from t. Given `frozenAt`, it takes one solve with the coefficients of that state. */
  advance(
    state: Float64Array,
    t: number,
    { weights, theta }: ImplicitTable,
    known: Float64Array,
    frozenAt?: Float64Array,
  ): void {
    const { system, workspace, level, increment, fixed, dt, fixedPoint } = this;
    const weight = weights[0];
    level.set(state);
    fixed.set(known);
    system.addLinear(-dt * weight, level, t + theta * dt, fixed);
    system.writeEndResiduals(level, t + dt, fixed);
    const isIterated = !frozenAt && this.hasToConverge;
    const size = isIterated ? workspace.largest(level) : 0;
    this.counter.begin(t, size);
    // The first step never takes the fixed-point iteration: it has its own number of solves, and
    // detects a singular system.
    const isSolved =
      !this.isFirst && fixedPoint?.solve(level, size, fixed, dt * weight, theta, this.next);
    if (isSolved) increment.set(this.next);
    else this.iterate(level, weight, theta, frozenAt);
    this.isFirst = false;
    fixedPoint?.remember(increment);
    workspace.addScaled(level, 1, increment);
    this.bound = workspace.largest(level);
    state.set(level);
  }

  /** Finds the increment by solves of the linearised step. */
  private iterate(
    state: Float64Array,
    weight: number,
    theta: number,
    frozenAt?: Float64Array,
  ): void {
    const { system, increment, about, fixed, next, dt, counter } = this;
    system.nonlinear.anchor(state);
    if (this.iteration.predictor === "old-level") increment.fill(0);
    let isDone = false;
    while (!isDone) {
      if (!frozenAt) this.workspace.setShifted(about, state, theta, increment);
      system.nonlinear.linearise(frozenAt ?? about);
      next.set(fixed);
      system.nonlinear.addLinearised(-dt * weight, next);
      system.solve(dt * weight * theta, next);
      isDone = frozenAt !== undefined || counter.isDone(increment, next);
      increment.set(next);
    }
  }
}
