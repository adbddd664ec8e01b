/** A square system that is assembled entry by entry, factored in place, and then solved. */
export interface Matrix {
  readonly size: number;
  /** The entries of a diagonal are evenly spaced: throughout, or else before this column and from it on. */
  readonly fold?: number;
  /** The stored entries. Matrices of one shape can be copied and added through these. */
  readonly entries: Float64Array;
  /** The entry at row i and column j is `entries[rowStarts[i] + columnPlaces[j]]`. */
  readonly rowStarts: Int32Array;
  readonly columnPlaces: Int32Array;
  /**
   * Factors with partial pivoting. Returns the smallest pivot relative to the size of its row,
   * which is at round-off for a singular matrix. Rows are swapped only if the diagonal's entry is less than
   * `threshold` times the best, so a threshold below 1 gives narrower factors for a little more round-off.
   */
  factor(threshold?: number): number;
  /** The same for new entries whose rows are of much the same size as at the last `factor`. Returns whether it has pivots. */
  refactor(): boolean;
  /** Replaces a right-hand side by the solution. The matrix must have been factored. */
  solve(values: Float64Array): void;
  /** The latest factors, which must have had pivots. */
  factors(): Factors;
}

/** The entries of a matrix, and where each lies. */
export type Layout = Pick<Matrix, "entries" | "rowStarts" | "columnPlaces" | "fold">;

/** The triangles L and U whose product is a matrix with its rows and columns reordered. */
export interface Factors {
  /** Which row of the matrix each row of the product is. */
  readonly rowOrder: Int32Array;
  /** Which column of the product each column of the matrix is. */
  readonly places: Int32Array;
  /** Visits the nonzero entries of U, and those of L below its diagonal of ones. */
  visit(visitor: (row: number, column: number, value: number) => void): void;
}

export function slotOf(matrix: Layout, row: number, column: number): number {
  return matrix.rowStarts[row] + matrix.columnPlaces[column];
}
