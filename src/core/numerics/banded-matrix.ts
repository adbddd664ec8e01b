import type { Matrix } from "./matrix";

/** Fill-in that decays past this is dropped before it turns denormal and slows the processor. */
const NEGLIGIBLE = 1e-200;

/** A matrix with `lower` diagonals below the main one and `upper` above, and its pivoted LU. */
export class BandedMatrix implements Matrix {
  readonly entries: Float64Array;
  /** Each row has room for `lower` more entries on the right, which row swaps fill. */
  private readonly width: number;
  private readonly swaps: Int32Array;
  private readonly rowScales: Float64Array;

  constructor(
    readonly size: number,
    private readonly lower: number,
    private readonly upper: number,
  ) {
    this.width = 2 * lower + upper + 1;
    this.entries = new Float64Array(size * this.width);
    this.swaps = new Int32Array(size);
    this.rowScales = new Float64Array(size);
  }

  slot(row: number, column: number): number {
    return row * (this.width - 1) + this.lower + column;
  }

  factor(): number {
    const { entries, size, lower, upper, swaps } = this;
    this.equilibrate();
    let smallestPivot = Infinity;
    let lastColumn = 0;
    for (let k = 0; k < size; k++) {
      const lastRow = Math.min(size - 1, k + lower);
      let best = k;
      for (let row = k + 1; row <= lastRow; row++) {
        if (Math.abs(entries[this.slot(row, k)]) > Math.abs(entries[this.slot(best, k)]))
          best = row;
      }
      swaps[k] = best;
      lastColumn = Math.max(lastColumn, Math.min(size - 1, best + upper));
      const pivotRow = this.slot(k, 0);
      if (best !== k) this.swapRows(pivotRow, this.slot(best, 0), k, lastColumn);
      const pivot = entries[pivotRow + k];
      smallestPivot = Math.min(smallestPivot, Math.abs(pivot));
      if (pivot === 0) return 0;
      for (let row = k + 1; row <= lastRow; row++) {
        const target = this.slot(row, 0);
        let multiplier = entries[target + k] / pivot;
        if (Math.abs(multiplier) < NEGLIGIBLE) multiplier = 0;
        entries[target + k] = multiplier;
        if (multiplier === 0) continue;
        for (let j = k + 1; j <= lastColumn; j++)
          entries[target + j] -= multiplier * entries[pivotRow + j];
      }
    }
    return smallestPivot;
  }

  solve(values: Float64Array): void {
    const { entries, size, lower, upper, swaps, rowScales } = this;
    for (let row = 0; row < size; row++) values[row] *= rowScales[row];
    for (let k = 0; k < size; k++) {
      const value = values[swaps[k]];
      values[swaps[k]] = values[k];
      values[k] = value;
      const lastRow = Math.min(size - 1, k + lower);
      for (let row = k + 1; row <= lastRow; row++)
        values[row] -= entries[this.slot(row, k)] * value;
    }
    for (let row = size - 1; row >= 0; row--) {
      const start = this.slot(row, 0);
      const lastColumn = Math.min(size - 1, row + lower + upper);
      let sum = values[row];
      for (let j = row + 1; j <= lastColumn; j++) sum -= entries[start + j] * values[j];
      values[row] = Math.abs(sum) < NEGLIGIBLE ? 0 : sum / entries[start + row];
    }
  }

  /** End conditions and equations differ in size by powers of h, so rows are scaled to compare. */
  private equilibrate(): void {
    const { entries, width, rowScales } = this;
    const used = this.lower + this.upper + 1;
    for (let row = 0, start = 0; row < this.size; row++, start += width) {
      let sum = 0;
      for (let i = start; i < start + used; i++) sum += Math.abs(entries[i]);
      const scale = sum === 0 ? 1 : 1 / sum;
      for (let i = start; i < start + used; i++) entries[i] *= scale;
      rowScales[row] = scale;
    }
  }

  private swapRows(a: number, b: number, firstColumn: number, lastColumn: number): void {
    const { entries } = this;
    for (let j = firstColumn; j <= lastColumn; j++) {
      const held = entries[a + j];
      entries[a + j] = entries[b + j];
      entries[b + j] = held;
    }
  }
}
