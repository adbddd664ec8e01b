import { Breakdown, InputError } from "../errors";
import type { Matrix } from "../numerics/matrix";
import { addScaled, largest, vectors } from "../numerics/vectors";
import type { LinearisedTerms, MatrixSpace } from "../space/space";
import type { Warning } from "../warning";
import { rounded } from "../wording";

/** How the nonlinear system of a step is iterated. */
export interface Iteration {
  /** Linear solves per step. */
  readonly solves: number | "converge";
  /** Where the first solve freezes its coefficients. */
  readonly predictor: "old-level" | "extrapolated";
}

/** The step Δ solves MΔ + dt·weight·F(c + reach·Δ, t + reach·dt) = known. */
export interface StageShape {
  readonly reach: number;
  readonly weight: number;
}

const MOST_SOLVES = 50;
const CONVERGED = 1e-13;
/** An iteration that stalls below this, relative to the state, has reached its round-off. */
const STALLED = 1e-8;
const SINGULAR_PIVOT = 1e-14;

/** Solves for the increment of an implicit step, which has less round-off than solving for the new level. */
export class ImplicitStage {
  warning?: Warning;
  private readonly mass: Float64Array;
  private readonly matrix: Matrix;
  private readonly increment: Float64Array;
  private readonly about: Float64Array;
  private readonly next: Float64Array;

  constructor(
    private readonly space: MatrixSpace,
    private readonly terms: LinearisedTerms,
    private readonly iteration: Iteration,
    private readonly dt: number,
  ) {
    this.matrix = space.createMassMatrix();
    this.mass = this.matrix.entries.slice();
    [this.increment, this.about, this.next] = vectors(3, space.size);
  }

  /** Advances `state` in place from t. */
  advance(state: Float64Array, t: number, shape: StageShape, known?: Float64Array): void {
    const { increment, next } = this;
    const { solves, predictor } = this.iteration;
    if (predictor === "old-level") increment.fill(0);
    const size = largest(state);
    for (let count = 1, lastChange = Infinity; ; count++) {
      this.solveOnce(state, t, shape, known);
      addScaled(increment, -1, next);
      const change = largest(increment) / Math.max(size, largest(next), Number.MIN_VALUE);
      increment.set(next);
      if (count === solves || Number.isNaN(change)) break;
      if (solves !== "converge") continue;
      if (change < CONVERGED || (change < STALLED && change >= lastChange)) break;
      lastChange = change;
      if (count < MOST_SOLVES) continue;
      if (change > STALLED) this.warning ??= notConverged(t, this.dt);
      break;
    }
    addScaled(state, 1, increment);
  }

  private solveOnce(
    state: Float64Array,
    t: number,
    { reach, weight }: StageShape,
    known?: Float64Array,
  ): void {
    const { space, terms, matrix, about, next, dt } = this;
    about.set(state);
    addScaled(about, reach, this.increment);
    terms.linearise(about);
    matrix.entries.set(this.mass);
    terms.addToMatrix(dt * weight * reach, matrix);
    if (known) next.set(known);
    else next.fill(0);
    terms.addToVector(-dt * weight, state, t + reach * dt, next);
    space.writeEndGaps(state, t + dt, next);
    const pivot = matrix.factor();
    if (t === 0 && pivot < SINGULAR_PIVOT && largest(this.increment) === 0) throw singular(space);
    if (pivot === 0)
      throw new Breakdown("The linear system of a step became singular. Try a shorter time step.");
    matrix.solve(next);
  }
}

function singular(space: MatrixSpace): InputError {
  return space.ends
    ? new InputError(
        "These end conditions make the system singular: with them the equation at an end node says nothing new. " +
          "Give fewer conditions, and the method adds a stable set.",
        { field: "boundary" },
      )
    : new InputError(
        "The system is singular to working precision on this grid. Try fewer intervals.",
        { field: "intervals" },
      );
}

function notConverged(t: number, dt: number): Warning {
  return {
    code: "not-converged",
    message: `At t = ${rounded(t)} the nonlinear iteration had not converged after ${MOST_SOLVES} solves. Try a time step of ${rounded(dt / 4, 2)} or less.`,
  };
}
