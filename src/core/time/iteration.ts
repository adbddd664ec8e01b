import { rounded } from "../wording";
import type { StepWarning } from "./time-rule";

export type Solves = number | "converge";

/** How the nonlinear system of a step is iterated. */
export interface Iteration {
  /** Linear solves per step. */
  readonly solves: Solves;
  /** Solves in the first step, where an extrapolated predictor has no earlier level. */
  readonly firstSolves?: Solves;
  /** Where the first solve freezes its coefficients. */
  readonly predictor: "old-level" | "extrapolated";
  /**
   * Whether only the converged step matters, so that `FixedPoint` may replace the iteration that
   * was named.
   */
  readonly allowsFixedPoint?: boolean;
}

const MOST_SOLVES = 50;
const CONVERGED = 1e-13;
/** An iteration that stalls below this, relative to the state, has reached its round-off. */
const STALLED = 1e-8;

/**
 * Decides when the iteration of a step stops, and keeps a warning for the first step that does not
 * converge.
 */
export class SolveCounter {
  warning?: StepWarning;
  private steps = 0;
  private count = 0;
  private t = 0;
  private size = 0;
  private lastChange = Infinity;

  constructor(
    private readonly iteration: Iteration,
    private readonly dt: number,
  ) {}

  /** Starts a step from t, with a state whose largest entry is `size`. */
  begin(t: number, size: number): void {
    this.steps++;
    this.count = 0;
    this.t = t;
    this.size = size;
    this.lastChange = Infinity;
  }

  /** Counts a solve that took the iterate from `before` to `after`. */
  isDone(before: Float64Array, after: Float64Array): boolean {
    const { solves: usual, firstSolves = usual } = this.iteration;
    const solves = this.steps === 1 ? firstSolves : usual;
    this.count++;
    if (solves !== "converge") return this.count >= solves;

    let gap = 0;
    let size = Math.max(this.size, Number.MIN_VALUE);
    for (let i = 0; i < after.length; i++) {
      gap = Math.max(gap, Math.abs(after[i] - before[i]));
      size = Math.max(size, Math.abs(after[i]));
    }
    const change = gap / size;
    // The iteration converges linearly at worst, so the next change would be about this.
    const next = this.count === 1 ? change : change * Math.min(1, change / this.lastChange);
    if (!(next > CONVERGED) || (change < STALLED && change >= this.lastChange)) return true;
    this.lastChange = change;
    if (this.count < MOST_SOLVES) return false;
    if (change > STALLED) this.warning ??= this.notConverged();
    return true;
  }

  private notConverged(): StepWarning {
    return {
      code: "not-converged",
      t: this.t,
      message: `the nonlinear iteration had not converged after ${MOST_SOLVES} solves. Try a time step of ${rounded(this.dt / 4, 2)} or less.`,
    };
  }
}
