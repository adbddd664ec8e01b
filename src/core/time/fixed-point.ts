import type { Workspace } from "../numerics/workspace";
import type { System } from "../space/space";
import { Extrapolation } from "./extrapolation";

/** The error that may be left, relative to the state. It has the same sign step after step, so it adds up. */
const CONVERGED = 1e-14;
/** An iteration whose changes shrink more slowly than this is given up. */
const SLOWEST_RATE = 0.4;
/** A rate that is only remembered counts for no less than this, and grows by the factor at each step. */
const REMEMBERED = { least: 1e-3, growth: 1.2 };

/**
 * A short cut to the increment Δ that a converged implicit step has. It starts from the increments of earlier steps,
 * extrapolated, and iterates (M + reach·scale·L)Δ = fixed − scale·N(c + reach·Δ). That matrix never changes, so
 * nothing is assembled or factored.
 */
export class FixedPoint {
  private readonly increments: Extrapolation;
  private readonly about: Float64Array;
  private readonly rightSide: Float64Array;
  private readonly lastRightSide: Float64Array;
  private readonly correction: Float64Array;
  private rate = 1;

  constructor(
    private readonly system: System,
    private readonly workspace: Workspace,
  ) {
    this.increments = new Extrapolation(system.size, workspace);
    [this.about, this.rightSide, this.lastRightSide, this.correction] = workspace.take(
      4,
      system.size,
    );
  }

  remember(increment: Float64Array): void {
    this.increments.add(increment);
  }

  /** Writes the increment, and says whether it has converged relative to `size`. It does not if the step is long. */
  solve(
    state: Float64Array,
    size: number,
    fixed: Float64Array,
    scale: number,
    reach: number,
    increment: Float64Array,
  ): boolean {
    const { system, workspace, about, correction } = this;
    let { rightSide, lastRightSide } = this;
    this.increments.writeGuess(increment);
    this.rate = Math.min(1, REMEMBERED.growth * Math.max(REMEMBERED.least, this.rate));
    for (let lastChange = Infinity; ;) {
      workspace.setShifted(about, state, reach, increment);
      rightSide.set(fixed);
      system.nonlinear.addExact(-scale, about, rightSide);
      const isFirst = lastChange === Infinity;
      // Later solves are for the change alone, so that the solver's round-off shrinks with it.
      if (isFirst) correction.set(rightSide);
      else workspace.setShifted(correction, rightSide, -1, lastRightSide);
      [rightSide, lastRightSide] = [lastRightSide, rightSide];
      if (!system.solveLinear?.(scale * reach, correction)) return false;
      workspace.addScaled(increment, isFirst ? -1 : 1, correction);
      const change = workspace.largest(isFirst ? increment : correction);
      if (isFirst) increment.set(correction);
      if (!isFirst) this.rate = change / lastChange;
      if (change * Math.min(1, this.rate) <= CONVERGED * size) return true;
      if (!(change < SLOWEST_RATE * lastChange)) return false;
      lastChange = change;
    }
  }
}
