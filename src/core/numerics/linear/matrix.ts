/** A square system that is assembled entry by entry, factored in place, and then solved. */
export interface Matrix {
  readonly size: number;
  /**
   * For a folded cyclic band: the column at which it folds. A diagonal has a constant stride in
   * `entries` on either side of it, and without a fold throughout.
   */
  readonly fold?: number;
  /** The stored entries. Matrices of one shape can be copied and added through these. */
  readonly entries: Float64Array;
  /** The entry at row i and column j is `entries[rowStarts[i] + columnOffsets[j]]`. */
  readonly rowStarts: Int32Array;
  readonly columnOffsets: Int32Array;
  /**
   * Factors with partial pivoting. Returns the smallest pivot relative to the size of its row,
   * which is at round-off for a singular matrix. Rows are swapped only if the diagonal's entry is less than
   * `threshold` times the best, so a threshold below 1 gives narrower factors for a little more round-off.
   */
  factor(threshold?: number): number;
  /**
   * Factors new entries, reusing the row scales of the last `factor`. Returns false if it meets a
   * zero pivot.
   */
  refactor(): boolean;
  /** Replaces a right-hand side by the solution. The matrix must have been factored. */
  solve(values: Float64Array): void;
  /** The latest factors, which must not be singular. */
  factors(): Factors;
}

/** The entries of a matrix, and where each lies. */
export type Layout = Pick<Matrix, "entries" | "rowStarts" | "columnOffsets" | "fold">;

/** The factors L and U of a matrix whose rows and columns have been permuted. */
export interface Factors {
  /** Which row of the matrix each row of the product is. */
  readonly rowOrder: Int32Array;
  /** Which column of the product each column of the matrix is. */
  readonly columnPositions: Int32Array;
  /** Visits the nonzero entries of U, and those of L below its diagonal of ones. */
  visit(visitor: (row: number, column: number, value: number) => void): void;
}

export function slotOf(matrix: Layout, row: number, column: number): number {
  return matrix.rowStarts[row] + matrix.columnOffsets[column];
}
