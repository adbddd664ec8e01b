import type { Workspace } from "../numerics/workspace";
import type { System } from "../space/space";
import { Extrapolation } from "./extrapolation";

/**
 * The tolerance of the iteration, relative to the state. Its error has the same sign at every step,
 * so it accumulates.
 */
const CONVERGED = 1e-14;
/** The iteration is abandoned if its contraction rate is above this. */
const SLOWEST_RATE = 0.4;
/**
 * The first iteration of a step uses the previous step's contraction rate, raised to at least
 * `least` and multiplied by `growth`.
 */
const CARRIED_RATE = { least: 1e-3, growth: 1.2 };

/**
 * Finds the increment Δ of a converged implicit step by the fixed-point iteration
 *
 *     (M + θ·scale·L)Δ = fixed − scale·N(c + θΔ),
 *
 * starting from an extrapolation of earlier increments. The matrix is constant, so nothing is
 * assembled or factored.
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

  /**
   * Writes the increment, and returns whether it converged relative to `size`. For a long step it
   * does not.
   */
  solve(
    state: Float64Array,
    size: number,
    fixed: Float64Array,
    scale: number,
    theta: number,
    increment: Float64Array,
  ): boolean {
    const { system, workspace, about, correction } = this;
    let { rightSide, lastRightSide } = this;
    this.increments.writeGuess(increment);
    this.rate = Math.min(1, CARRIED_RATE.growth * Math.max(CARRIED_RATE.least, this.rate));
    for (let lastChange = Infinity; ;) {
      workspace.setShifted(about, state, theta, increment);
      rightSide.set(fixed);
      system.nonlinear.addExact(-scale, about, rightSide);
      const isFirst = lastChange === Infinity;
      // Later solves are for the change alone, so that the solver's round-off shrinks with it.
      if (isFirst) correction.set(rightSide);
      else workspace.setShifted(correction, rightSide, -1, lastRightSide);
      [rightSide, lastRightSide] = [lastRightSide, rightSide];
      if (!system.solveLinear?.(scale * theta, correction)) return false;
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
