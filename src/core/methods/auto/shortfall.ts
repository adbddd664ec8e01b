import type { Warning } from "../../warning";
import { capitalised, rounded } from "../../wording";

/** By definition: the error at the end is promised to be within this many times the tolerance. */
export const ERROR_PER_TOLERANCE = 10;
/** Empirical: an error above this fraction of max|u| is visible in a plot. */
export const VISIBLE_ERROR = 1e-3;
/**
 * Empirical: the estimate is crude, so it must exceed the promised error by this factor to give a
 * warning and not just a note.
 */
const WARNING_FACTOR = 2;

export const TABLE_CAUSE = "the start is a table of points";
/** A tolerance below this one was asked for on purpose. */
const USUAL_TOLERANCE = 1e-6;
/** Empirical: the error from a table may be this many times the estimate. */
const TABLE_MARGIN = 10;

/**
 * Whether an error needs no warning although it misses the tolerance. A table of points, such as a drawing, does not
 * say what lies between them, so its error matters only once it can be seen.
 */
export function isHarmless(cause: string | undefined, tolerance: number, error: number): boolean {
  return cause === TABLE_CAUSE && tolerance >= USUAL_TOLERANCE && error < VISIBLE_ERROR;
}

/**
 * Records how far a run falls short of its tolerance, and why. Each `cause` is a clause for a
 * message.
 */
export class Shortfall {
  /** The size, relative to max|u|, of anything in the data that is too narrow for the finest grid. */
  missed = 0;
  private worst = { tolerance: 0, cause: "" };
  private underResolved?: string;

  constructor(private readonly tolerance: number) {}

  /** Records that the run is only as accurate as one with this larger tolerance. */
  record(tolerance: number, cause: string, underResolved?: string): void {
    if (tolerance > this.worst.tolerance) this.worst = { tolerance, cause };
    this.underResolved ??= underResolved;
  }

  /** Records a tail that the data force on any grid. */
  recordRipples(tail: number, cause: string): void {
    const message = `${capitalised(cause)}. No grid can hold the ripples from that. Try smoother data, such as tanh in place of step.`;
    this.record(tail, cause, tail > VISIBLE_ERROR ? message : undefined);
  }

  recordMissed(size: number, cause: string): void {
    this.missed = Math.max(this.missed, size);
    this.recordRipples(size, cause);
  }

  /** The error that the run is expected to stay within, relative to max|u|. */
  get accuracy(): number {
    return Math.min(1, ERROR_PER_TOLERANCE * Math.max(this.tolerance, this.worst.tolerance));
  }

  get cause(): string | undefined {
    return this.worst.tolerance > this.tolerance ? this.worst.cause : undefined;
  }

  get warnings(): Warning[] {
    const warnings: Warning[] = [];
    if (this.underResolved) warnings.push({ code: "under-resolved", message: this.underResolved });
    if (this.isWarned)
      warnings.push({
        code: "tolerance-missed",
        message: `Auto gave up the tolerance of ${rounded(this.tolerance)} because ${this.worst.cause}. By its own estimate the error may reach ${rounded(this.accuracy, 1)} of the solution's largest value. Try smoother data or a larger tolerance.`,
      });
    return warnings;
  }

  get notes(): string[] {
    const { cause } = this;
    if (!cause || this.isWarned) return [];
    return [
      `${capitalised(cause)}, which limits the accuracy to about ${rounded(this.accuracy, 1)} of the solution's largest value.`,
    ];
  }

  private get isWarned(): boolean {
    return (
      this.worst.tolerance > WARNING_FACTOR * this.tolerance &&
      !isHarmless(this.cause, this.tolerance, TABLE_MARGIN * this.accuracy)
    );
  }
}
