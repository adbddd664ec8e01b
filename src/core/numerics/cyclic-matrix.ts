import { BandedMatrix } from "./banded-matrix";
import type { Matrix } from "./matrix";

/**
 * A banded matrix whose band wraps round the corners. Taking the unknowns in the order
 * 0, n−1, 1, n−2, … folds the ring flat into a plain band of twice the width, so the whole
 * system is pivoted at once and needs no low-rank correction.
 */
export class CyclicMatrix implements Matrix {
  readonly entries: Float64Array;
  private readonly folded: BandedMatrix;
  private readonly work: Float64Array;

  /** `reach` is the largest distance round the ring between a row and its columns. */
  constructor(
    readonly size: number,
    reach: number,
  ) {
    this.folded = new BandedMatrix(size, 2 * reach, 2 * reach);
    this.entries = this.folded.entries;
    this.work = new Float64Array(size);
  }

  slot(row: number, column: number): number {
    return this.folded.slot(this.fold(row), this.fold(column));
  }

  factor(): number {
    return this.folded.factor();
  }

  solve(values: Float64Array): void {
    for (let i = 0; i < this.size; i++) this.work[this.fold(i)] = values[i];
    this.folded.solve(this.work);
    for (let i = 0; i < this.size; i++) values[i] = this.work[this.fold(i)];
  }

  private fold(index: number): number {
    return 2 * index < this.size ? 2 * index : 2 * (this.size - index) - 1;
  }
}
