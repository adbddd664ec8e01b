import type { Reading } from "./gauge";

/** Accumulates ‖computed − measured‖ / ‖measured‖ for one gauge. Readings before the start of the run are skipped. */
export class Misfit {
  private next: number;
  private count = 0;
  private differences = 0;
  private squares = 0;

  constructor(private readonly measured: readonly Reading[]) {
    this.next = measured.filter(([t]) => t < 0).length;
  }

  /** The time of the next reading to compare. */
  get due(): number {
    return this.measured[this.next]?.[0] ?? Infinity;
  }

  get value(): number | undefined {
    return this.squares > 0 ? Math.sqrt(this.differences / this.squares) : undefined;
  }

  /** Why there is no value, as a clause. */
  get whyUndefined(): string {
    return this.count === 0
      ? "none of its measured times lies within the run"
      : "its measurements within the run are all 0";
  }

  /** Takes the computed u at the time that is due. */
  add(computed: number): void {
    const [, u] = this.measured[this.next++];
    this.count++;
    this.differences += (computed - u) ** 2;
    this.squares += u ** 2;
  }
}
