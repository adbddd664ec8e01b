import { BandedMatrix } from "./banded-matrix";
import { CyclicPentadiagonal } from "./cyclic-pentadiagonal";
import type { Factors, Matrix } from "./matrix";

/**
 * A cyclic banded matrix. Ordering the unknowns as 0, n−1, 1, n−2, … folds it into an ordinary band
 * of twice the width, so the whole system is pivoted at once and needs no low-rank correction. When
 * a narrow band is refactored, the faster `CyclicPentadiagonal` is used for as long as it needs no
 * row swaps.
 */
export class CyclicMatrix implements Matrix {
  readonly fold: number;
  readonly entries: Float64Array;
  readonly rowStarts: Int32Array;
  readonly columnOffsets: Int32Array;
  private readonly folded: BandedMatrix;
  private readonly work: Float64Array;
  private bordered?: CyclicPentadiagonal;
  private mayBorder: boolean;
  /** Whether the latest factors are those of `bordered`. */
  private isBordered = false;

  /** `reach` is the half-bandwidth, measured cyclically. */
  constructor(
    readonly size: number,
    private readonly reach: number,
  ) {
    this.folded = new BandedMatrix(size, 2 * reach, 2 * reach);
    this.fold = (size + 1) >> 1;
    this.entries = this.folded.entries;
    this.columnOffsets = this.folded.columnOffsets.map((i) =>
      2 * i < size ? 2 * i : 2 * (size - i) - 1,
    );
    this.rowStarts = this.columnOffsets.map((place) => this.folded.rowStarts[place]);
    this.work = new Float64Array(size);
    this.mayBorder = (reach === 1 || reach === 2) && size >= CyclicPentadiagonal.smallestSize;
  }

  factor(threshold?: number): number {
    this.isBordered = false;
    return this.folded.factor(threshold);
  }

  refactor(): boolean {
    if (this.mayBorder) {
      this.bordered ??= new CyclicPentadiagonal(this, this.reach);
      this.isBordered = this.mayBorder = this.bordered.factor();
    }
    return this.isBordered || this.folded.refactor();
  }

  solve(values: Float64Array): void {
    if (this.isBordered) return this.bordered?.solve(values);
    const { work, columnOffsets } = this;
    for (let i = 0; i < work.length; i++) work[columnOffsets[i]] = values[i];
    this.folded.solve(work);
    for (let i = 0; i < work.length; i++) values[i] = work[columnOffsets[i]];
  }

  factors(): Factors {
    // The bordered factors have left the entries as they were.
    if (this.isBordered) this.factor();
    const { rowOrder, visit } = this.folded.factors();
    const unfolded = new Int32Array(this.size);
    this.columnOffsets.forEach((place, i) => (unfolded[place] = i));
    return {
      rowOrder: rowOrder.map((row) => unfolded[row]),
      columnPositions: this.columnOffsets,
      visit,
    };
  }
}
