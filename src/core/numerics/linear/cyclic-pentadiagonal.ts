import { addScaled, vectors } from "../vectors";
import { BandedMatrix } from "./banded-matrix";
import { NEGLIGIBLE } from "./pentadiagonal";
import { slotOf, type Matrix } from "./matrix";

/**
 * The size of the dense block that is left after elimination. Its last two unknowns are the border.
 */
const CORNER = 4;
/**
 * Bounds on the sum of a column's |multipliers|, as in threshold pivoting. Above the first, one
 * step of iterative refinement recovers the lost digits. Above the second, the matrix needs row
 * swaps.
 */
const MULTIPLIERS = { withoutRefinement: 10, most: 1000 };
/**
 * The fill-in of the border is dropped once it has decayed to this fraction of the pivot, far below
 * round-off.
 */
const NEGLIGIBLE_BORDER = 1e-20;
/** A column of L has two multipliers in the band and two in the border. A row of U has the same after its inverse pivot. */
const LOWER = 4;
const UPPER = 5;

/**
 * The LU factors, without row swaps, of a cyclic tridiagonal or pentadiagonal matrix. The fill-in
 * is confined to the border, which is its last two rows and columns. This is two to three times as
 * fast as the folded band of `CyclicMatrix`.
 */
export class CyclicPentadiagonal {
  static readonly smallestSize = 2 * CORNER;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly corner = new BandedMatrix(CORNER, CORNER - 1, CORNER - 1);
  private readonly wrappedRows = vectors(4, 5);
  private readonly cornerValues = new Float64Array(CORNER);
  private readonly residual: Float64Array;
  /** The number of columns in which the fill-in of the border is not negligible. */
  private borderLength = 0;
  /**
   * The number of leading rows that large multipliers may have made inaccurate. If it is not 0, the
   * last `CORNER` rows are refined too.
   */
  private rowsToRefine = 0;

  /** `reach` is 1 for three diagonals, and 2 for five. The matrix is only read. */
  constructor(
    private readonly matrix: Matrix,
    private readonly reach: number,
  ) {
    this.lower = new Float64Array(LOWER * matrix.size);
    this.residual = new Float64Array(matrix.size);
    this.upper = new Float64Array(UPPER * matrix.size);
  }

  /** Returns false if the matrix needs row swaps. */
  factor(): boolean {
    const { matrix, lower, upper } = this;
    const { entries, rowStarts, columnOffsets: offsets, size } = matrix;
    const isPentadiagonal = this.reach > 1;
    this.rowsToRefine = 0;
    const [top, second, rowA, rowB] = this.readWrappedRows();
    // The active entries of the next two rows, in the band and in the border's two columns.
    let pivot = top[2];
    let right = top[3];
    let far = top[4];
    let edgeA = top[0];
    let edgeB = top[1];
    let below = second[1];
    let next = second[2];
    let nextRight = second[3];
    let nextFar = second[4];
    let nextEdgeA = 0;
    let nextEdgeB = second[0];
    // The same for the border's two rows, in the next two columns and in the corner.
    let footA = rowA[4];
    let footB = rowB[3];
    let nextFootA = 0;
    let nextFootB = rowB[4];
    let cornerAA = 0;
    let cornerAB = 0;
    let cornerBA = 0;
    let cornerBB = 0;
    let borderLength = size;
    let inLastBorder = Infinity;
    for (let k = 0, l = 0, u = 0; k < size - CORNER; k++, l += LOWER, u += UPPER) {
      const row = rowStarts[k + 2];
      const inverse = (upper[u] = 1 / pivot);
      upper[u + 1] = right;
      upper[u + 2] = far;
      const multiplier = (lower[l] = below * inverse);
      const nextMultiplier = (lower[l + 1] = isPentadiagonal
        ? entries[row + offsets[k]] * inverse
        : 0);
      let multipliers = Math.abs(multiplier) + Math.abs(nextMultiplier);
      if (k < borderLength) {
        upper[u + 3] = edgeA;
        upper[u + 4] = edgeB;
        const multiplierA = (lower[l + 2] = footA * inverse);
        const multiplierB = (lower[l + 3] = footB * inverse);
        // The border's columns can grow exponentially under small multipliers (Wright 1993), so they count too.
        const inBorder =
          Math.abs(multiplierA) +
          Math.abs(multiplierB) +
          (Math.abs(edgeA) + Math.abs(edgeB)) * Math.abs(inverse);
        multipliers += inBorder;
        cornerAA -= multiplierA * edgeA;
        cornerAB -= multiplierA * edgeB;
        cornerBA -= multiplierB * edgeA;
        cornerBB -= multiplierB * edgeB;
        footA = nextFootA - multiplierA * right;
        footB = nextFootB - multiplierB * right;
        nextFootA = -multiplierA * far;
        nextFootB = -multiplierB * far;
        const laterEdgeA = -nextMultiplier * edgeA;
        const laterEdgeB = -nextMultiplier * edgeB;
        edgeA = nextEdgeA - multiplier * edgeA;
        edgeB = nextEdgeB - multiplier * edgeB;
        nextEdgeA = laterEdgeA;
        nextEdgeB = laterEdgeB;
        // The recurrence has two terms, so the fill-in stays negligible once it is so in two
        // consecutive columns.
        if (inBorder + inLastBorder < NEGLIGIBLE_BORDER) {
          borderLength = k + 1;
          footA = footB = nextFootA = nextFootB = edgeA = edgeB = nextEdgeA = nextEdgeB = 0;
        }
        inLastBorder = inBorder;
      }
      if (!(multipliers < MULTIPLIERS.withoutRefinement)) {
        if (!(multipliers < MULTIPLIERS.most)) return false;
        this.rowsToRefine = k + 3;
      }
      // The inverse comes last, so that the other factors need not wait for the division.
      pivot = next - below * right * inverse;
      const laterRight = nextRight - below * far * inverse;
      below = entries[row + offsets[k + 1]] - nextMultiplier * right;
      right = laterRight;
      next = entries[row + offsets[k + 2]] - nextMultiplier * far;
      far = nextFar;
      nextRight = entries[row + offsets[k + 3]];
      nextFar = isPentadiagonal ? entries[row + offsets[k + 4]] : 0;
    }
    this.borderLength = borderLength;
    this.corner.entries.fill(0);
    this.setCornerRow(0, pivot, right, far + edgeA, edgeB);
    this.setCornerRow(1, below, next, nextRight + nextEdgeA, nextFar + nextEdgeB);
    this.setCornerRow(
      2,
      footA + rowA[0],
      nextFootA + rowA[1],
      cornerAA + rowA[2],
      cornerAB + rowA[3],
    );
    this.setCornerRow(3, footB, nextFootB + rowB[0], cornerBA + rowB[1], cornerBB + rowB[2]);
    return this.corner.factor() > 0;
  }

  solve(values: Float64Array): void {
    const { residual, rowsToRefine } = this;
    if (rowsToRefine === 0) return this.substitute(values);
    const cornerRow = values.length - CORNER;
    const firstAccurateRow = Math.min(rowsToRefine, cornerRow);
    residual.set(values);
    this.substitute(values);
    this.subtractProduct(values, 0, firstAccurateRow);
    residual.fill(0, firstAccurateRow, cornerRow);
    this.subtractProduct(values, cornerRow, values.length);
    this.substitute(residual);
    addScaled(values, 1, residual);
  }

  /** residual −= matrix · values, in some rows. */
  private subtractProduct(values: Float64Array, from: number, beyond: number): void {
    const { entries, rowStarts, columnOffsets: offsets, size } = this.matrix;
    const isPentadiagonal = this.reach > 1;
    let [farLeft, left, right, farRight] = [-2, -1, 1, 2].map((by) => (from + by + size) % size);
    for (let k = from; k < beyond; k++) {
      const row = rowStarts[k];
      let sum = entries[row + offsets[k]] * values[k];
      sum +=
        entries[row + offsets[left]] * values[left] + entries[row + offsets[right]] * values[right];
      if (isPentadiagonal)
        sum +=
          entries[row + offsets[farLeft]] * values[farLeft] +
          entries[row + offsets[farRight]] * values[farRight];
      this.residual[k] -= sum;
      farLeft = left;
      left = k;
      right = farRight;
      farRight = farRight + 1 < size ? farRight + 1 : 0;
    }
  }

  private substitute(values: Float64Array): void {
    const { cornerValues } = this;
    const first = values.length - CORNER;
    this.forward(values);
    for (let i = 0; i < CORNER; i++) cornerValues[i] = values[first + i];
    this.corner.solve(cornerValues);
    values.set(cornerValues, first);
    this.backward(values);
  }

  private forward(values: Float64Array): void {
    const { lower, borderLength } = this;
    const count = values.length - CORNER;
    let value = values[0];
    let next = values[1];
    let sumA = 0;
    let sumB = 0;
    for (let k = 0, l = 0; k < count; k++, l += LOWER) {
      if (Math.abs(value) < NEGLIGIBLE) value = 0;
      values[k] = value;
      if (k < borderLength) {
        sumA += lower[l + 2] * value;
        sumB += lower[l + 3] * value;
      }
      const later = values[k + 2] - lower[l + 1] * value;
      value = next - lower[l] * value;
      next = later;
    }
    values[count] = value;
    values[count + 1] = next;
    values[count + 2] -= sumA;
    values[count + 3] -= sumB;
  }

  private backward(values: Float64Array): void {
    const { upper, borderLength } = this;
    const count = values.length - CORNER;
    const borderA = values[count + 2];
    const borderB = values[count + 3];
    let near = values[count];
    let far = values[count + 1];
    for (let k = count - 1, u = UPPER * k; k >= 0; k--, u -= UPPER) {
      let known = values[k];
      if (k < borderLength) known -= upper[u + 3] * borderA + upper[u + 4] * borderB;
      const sum = known - upper[u + 2] * far - upper[u + 1] * near;
      far = near;
      values[k] = near = Math.abs(sum) < NEGLIGIBLE ? 0 : sum * upper[u];
    }
  }

  /** The five entries of each of the first two rows and the last two, whose bands wrap round. */
  private readWrappedRows(): Float64Array[] {
    const { matrix, reach, wrappedRows } = this;
    const { size } = matrix;
    for (let n = 0; n < wrappedRows.length; n++) {
      const row = n < 2 ? n : size - wrappedRows.length + n;
      for (let offset = -reach; offset <= reach; offset++)
        wrappedRows[n][2 + offset] =
          matrix.entries[slotOf(matrix, row, (row + offset + size) % size)];
    }
    return wrappedRows;
  }

  private setCornerRow(row: number, a: number, b: number, c: number, d: number): void {
    const { entries } = this.corner;
    const at = slotOf(this.corner, row, 0);
    entries[at] = a;
    entries[at + 1] = b;
    entries[at + 2] = c;
    entries[at + 3] = d;
  }
}
