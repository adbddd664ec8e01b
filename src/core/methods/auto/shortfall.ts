import type { Warning } from "../../warning";
import { rounded } from "../../wording";

/** By definition: the error at the end is promised to be within this many times the tolerance. */
export const PROMISED = 10;
/** Empirical: an error above this share of max|u| shows in the picture. */
export const VISIBLE = 1e-3;
/** Empirical: an estimate is rough, so it must pass the promise by this factor before it is a warning and not a note. */
const DOUBT = 2;

const capitalised = (clause: string): string => clause[0].toUpperCase() + clause.slice(1);

/** Keeps the largest error that a run has let pass beyond its tolerance, and the reason. Each `cause` is a clause. */
export class Shortfall {
  /** The size, relative to max|u|, of anything in the data that is too narrow for the finest grid. */
  missed = 0;
  private worst = { tolerance: 0, cause: "" };
  private underResolved?: string;

  constructor(private readonly tolerance: number) {}

  /** Records that the run did no better than it would have at another tolerance. */
  record(tolerance: number, cause: string, underResolved?: string): void {
    if (tolerance > this.worst.tolerance) this.worst = { tolerance, cause };
    this.underResolved ??= underResolved;
  }

  /** Records a tail that the data force on any grid. */
  recordRipples(tail: number, cause: string): void {
    const message = `${capitalised(cause)}. No grid can hold the ripples from that. Try smoother data, such as tanh in place of step.`;
    this.record(tail, cause, tail > VISIBLE ? message : undefined);
  }

  recordMissed(size: number, cause: string): void {
    this.missed = Math.max(this.missed, size);
    this.recordRipples(size, cause);
  }

  /** The error that the run is expected to stay within, relative to max|u|. */
  get accuracy(): number {
    return Math.min(1, PROMISED * Math.max(this.tolerance, this.worst.tolerance));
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
        message: `Auto gave up the tolerance of ${rounded(this.tolerance)} because ${this.worst.cause}. By its own estimate the error may reach ${rounded(this.accuracy, 1)} of the largest |u|. Try smoother data or a larger tolerance.`,
      });
    return warnings;
  }

  get notes(): string[] {
    const { cause } = this;
    if (!cause || this.isWarned) return [];
    return [
      `${capitalised(cause)}, which limits the accuracy to about ${rounded(this.accuracy, 1)} of the largest |u|.`,
    ];
  }

  private get isWarned(): boolean {
    return this.worst.tolerance > DOUBT * this.tolerance;
  }
}
