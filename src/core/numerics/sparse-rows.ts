import type { Matrix } from "./matrix";

/** The nonzero entries of one row. */
export type SparseRow = readonly (readonly [column: number, value: number])[];

/** A rectangular matrix, stored row by row without its zeros. */
export class SparseRows {
  readonly count: number;
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;

  constructor(count: number, rowAt: (index: number) => SparseRow) {
    const columns: number[] = [];
    const values: number[] = [];
    this.count = count;
    this.starts = new Int32Array(count + 1);
    for (let row = 0; row < count; row++) {
      for (const [column, value] of rowAt(row)) {
        columns.push(column);
        values.push(value);
      }
      this.starts[row + 1] = columns.length;
    }
    this.columns = Int32Array.from(columns);
    this.values = Float64Array.from(values);
  }

  /** into = this · vector */
  multiply(vector: Float64Array, into: Float64Array): void {
    const { starts, columns, values } = this;
    for (let row = 0; row < this.count; row++) {
      let sum = 0;
      for (let i = starts[row]; i < starts[row + 1]; i++) sum += values[i] * vector[columns[i]];
      into[row] = sum;
    }
  }

  /** into += scale · thisᵀ · vector */
  addTransposed(scale: number, vector: Float64Array, into: Float64Array): void {
    const { starts, columns, values } = this;
    for (let row = 0; row < this.count; row++) {
      const weight = scale * vector[row];
      for (let i = starts[row]; i < starts[row + 1]; i++) into[columns[i]] += weight * values[i];
    }
  }

  /** matrix += scale · thisᵀ · diag(weights) · other. Absent weights are all 1. */
  addTransposedProduct(
    scale: number,
    weights: Float64Array | undefined,
    other: SparseRows,
    matrix: Matrix,
  ): void {
    const { starts, columns, values } = this;
    const { entries, rowStarts, columnPlaces } = matrix;
    const { starts: otherStarts, columns: otherColumns, values: otherValues } = other;
    for (let row = 0; row < this.count; row++) {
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
}
