import type { Matrix } from "./matrix";
import { Stencil } from "./stencil";

/** The nonzero entries of one row. */
export type SparseRow = readonly (readonly [column: number, value: number])[];

const FEWEST_STENCIL_ROWS = 16;
const WIDEST_STENCIL = 20;
const LONGEST_BLOCK = 16;

/** A rectangular matrix, stored row by row without its zeros. */
export class SparseRows {
  readonly count: number;
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;
  private readonly stencil?: Stencil;
  /** How many rows from each one on have the same columns, as the points of one element do. */
  private readonly blocks: Uint8Array;
  private readonly blockFactors = new Float64Array(LONGEST_BLOCK);

  constructor(count: number, rowAt: (index: number) => SparseRow) {
    const columns: number[] = [];
    const values: number[] = [];
    this.starts = new Int32Array(count + 1);
    this.count = this.starts.length - 1;
    for (let row = 0; row < count; row++) {
      for (const [column, value] of rowAt(row)) {
        columns.push(column);
        values.push(value);
      }
      this.starts[row + 1] = columns.length;
    }
    this.columns = Int32Array.from(columns);
    // The block product reads up to two values past a row.
    values.push(0, 0);
    this.values = Float64Array.from(values);
    this.stencil = this.findStencil();
    this.blocks = this.findBlocks();
  }

  /** into = this · vector */
  multiply(vector: Float64Array, into: Float64Array): void {
    const { starts, columns, values, stencil, count } = this;
    const skipped = stencil?.first ?? -1;
    stencil?.multiply(vector, into);
    for (let row = 0; row < count; row++) {
      if (row === skipped && stencil) row = stencil.beyond;
      let sum = 0;
      for (let i = starts[row], last = starts[row + 1]; i < last; i++)
        sum += values[i] * vector[columns[i]];
      into[row] = sum;
    }
  }

  /** into += scale · thisᵀ · vector */
  addTransposed(scale: number, vector: Float64Array, into: Float64Array): void {
    const { starts, columns, values, stencil, count } = this;
    const skipped = stencil?.first ?? -1;
    stencil?.addTransposed(scale, vector, into);
    for (let row = 0; row < count; row++) {
      if (row === skipped && stencil) row = stencil.beyond;
      const weight = scale * vector[row];
      for (let i = starts[row], last = starts[row + 1]; i < last; i++)
        into[columns[i]] += weight * values[i];
    }
  }

  /** matrix += scale · thisᵀ · diag(weights) · other. Absent weights are all 1. */
  addTransposedProduct(
    scale: number,
    weights: Float64Array | undefined,
    other: SparseRows,
    matrix: Matrix,
  ): void {
    const { starts, columns, values, stencil, count } = this;
    const { entries, rowStarts, columnPlaces } = matrix;
    const { starts: otherStarts, columns: otherColumns, values: otherValues } = other;
    let skipped = -1;
    let resumed = -1;
    if (stencil && other.stencil && weights && !matrix.isCyclic) {
      skipped = Math.max(stencil.first, other.stencil.first);
      resumed = Math.min(stencil.beyond, other.stencil.beyond);
      stencil.addTransposedProduct(scale, weights, other.stencil, matrix, skipped, resumed);
    }
    for (let row = 0; row < count; row++) {
      if (row === skipped) row = Math.max(row, resumed);
      const block = Math.min(this.blocks[row], other.blocks[row]);
      if (block > 1 && weights) {
        this.addBlockProduct(scale, weights, other, matrix, row, block);
        row += block - 1;
        continue;
      }
      const weight = weights ? scale * weights[row] : scale;
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        const factor = weight * values[i];
        const start = rowStarts[columns[i]];
        for (let j = otherStarts[row], last = otherStarts[row + 1]; j < last; j++) {
          entries[start + columnPlaces[otherColumns[j]]] += factor * otherValues[j];
        }
      }
    }
  }

  /** Visits the place of each entry of thisᵀ · other. */
  visitProduct(other: SparseRows, visit: (row: number, column: number) => void): void {
    for (let row = 0; row < this.count; row++) {
      for (let i = this.starts[row]; i < this.starts[row + 1]; i++) {
        for (let j = other.starts[row]; j < other.starts[row + 1]; j++)
          visit(this.columns[i], other.columns[j]);
      }
    }
  }

  /** The part of `addTransposedProduct` from some rows with the same columns. Each entry is written only once. */
  private addBlockProduct(
    scale: number,
    weights: Float64Array,
    { starts, columns, values }: SparseRows,
    { entries, rowStarts, columnPlaces }: Matrix,
    row: number,
    count: number,
  ): void {
    const ownWidth = this.starts[row + 1] - this.starts[row];
    const first = starts[row];
    const beyond = starts[row + 1];
    const width = beyond - first;
    const factors = this.blockFactors;
    for (let i = this.starts[row]; i < this.starts[row + 1]; i++) {
      for (let n = 0, at = i; n < count; n++, at += ownWidth)
        factors[n] = scale * weights[row + n] * this.values[at];
      const start = rowStarts[this.columns[i]];
      // Three sums overlap in the processor.
      for (let j = first; j < beyond; j += 3) {
        let a = 0;
        let b = 0;
        let c = 0;
        for (let n = 0, at = j; n < count; n++, at += width) {
          const factor = factors[n];
          a += factor * values[at];
          b += factor * values[at + 1];
          c += factor * values[at + 2];
        }
        entries[start + columnPlaces[columns[j]]] += a;
        if (j + 1 < beyond) entries[start + columnPlaces[columns[j + 1]]] += b;
        if (j + 2 < beyond) entries[start + columnPlaces[columns[j + 2]]] += c;
      }
    }
  }

  private findBlocks(): Uint8Array {
    const { starts, columns, count } = this;
    const blocks = new Uint8Array(count + 1).fill(1);
    for (let row = count - 2; row >= 0; row--) {
      const width = starts[row + 1] - starts[row];
      let isAlike = starts[row + 2] - starts[row + 1] === width;
      for (let i = starts[row]; isAlike && i < starts[row + 1]; i++)
        isAlike = columns[i] === columns[i + width];
      if (isAlike) blocks[row] = Math.min(LONGEST_BLOCK, blocks[row + 1] + 1);
    }
    return blocks;
  }

  /** The stretch around the middle row in which the rows are all alike, if it is long enough to gain from. */
  private findStencil(): Stencil | undefined {
    const { starts, columns, values, count } = this;
    const middle = count >> 1;
    const own = columns.subarray(starts[middle], starts[middle + 1]);
    const isAlike = (row: number): boolean =>
      starts[row + 1] - starts[row] === own.length &&
      own.every(
        (column, j) =>
          columns[starts[row] + j] === column + row - middle &&
          values[starts[row] + j] === values[starts[middle] + j],
      );
    let [first, beyond] = [middle, middle];
    while (first > 0 && isAlike(first - 1)) first--;
    while (beyond < count && isAlike(beyond)) beyond++;
    const leftmost = Math.min(...own);
    const width = Math.max(...own) - leftmost + 1;
    if (beyond - first < FEWEST_STENCIL_ROWS || width < 1 || width > WIDEST_STENCIL)
      return undefined;
    const weights = new Float64Array(width);
    own.forEach((column, j) => (weights[column - leftmost] += values[starts[middle] + j]));
    return new Stencil(first, beyond, (leftmost - middle) | 0, weights);
  }
}
