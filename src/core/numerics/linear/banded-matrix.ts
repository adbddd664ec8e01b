import { plainWorkspace } from "../workspace";
import {
  NEGLIGIBLE,
  backwardPentadiagonal,
  factorPentadiagonal,
  forwardPentadiagonal,
  type Band,
} from "./pentadiagonal";
import type { Factors, Matrix } from "./matrix";

/** How far a matrix's entries reach below the diagonal in each column, and right of it in each row. */
export interface Envelope {
  readonly depths: Int32Array;
  readonly widths: Int32Array;
}

/** A matrix with `lower` diagonals below the main one and `upper` above, and its pivoted LU. */
export class BandedMatrix implements Matrix, Band {
  readonly size: number;
  readonly entries: Float64Array;
  readonly rowStarts: Int32Array;
  readonly columnOffsets: Int32Array;
  readonly lower: number;
  /**
   * The offset from an entry to the one below it. Each row has `lower` extra entries for the
   * fill-in from pivoting.
   */
  readonly down: number;
  private readonly depths: Int32Array;
  private readonly widths: Int32Array;
  /**
   * For each column k: the pivot row's distance below k, and the number of superdiagonals in row k
   * of U.
   */
  private readonly swaps: Int32Array;
  private readonly reaches: Int32Array;
  /**
   * For scaled partial pivoting, since boundary rows and interior rows differ in size by powers of
   * h.
   */
  private readonly rowScales: Float64Array;
  private readonly swappedScales: Float64Array;
  /** The range of columns, around the middle, in which the band is pentadiagonal. */
  private readonly pentadiagonal = { from: 0, to: 0 };
  /** The part of that range which the last factorisation eliminated with the unrolled loops. */
  private readonly unrolled = { from: 0, to: 0 };
  private smallestPivot = Infinity;
  private threshold = 1;

  /**
   * An `envelope` saves work where only a few rows, such as boundary conditions, fill the whole
   * band.
   */
  constructor(
    size: number,
    lower: number,
    upper: number,
    envelope?: Envelope,
    workspace = plainWorkspace,
  ) {
    // V8 holds the result of Math.round as a double, which would slow all indexing. `| 0` makes it
    // an integer.
    this.size = size | 0;
    this.lower = lower | 0;
    this.down = (2 * lower + upper) | 0;
    [this.entries] = workspace.take(1, size * (this.down + 1));
    this.columnOffsets = new Int32Array(size).map((_, column) => column);
    this.rowStarts = this.columnOffsets.map((row) => row * this.down + lower);
    const [depths, widths] = [lower, upper].map((most) =>
      this.columnOffsets.map((k) => Math.min(most, size - 1 - k)),
    );
    this.depths = envelope?.depths.slice() ?? depths;
    this.widths = envelope?.widths ?? widths;
    // Fill-in extends each column to the lowest row of the column before it.
    for (let k = 1; k < size; k++)
      this.depths[k] = Math.max(this.depths[k], this.depths[k - 1] - 1);
    this.swaps = new Int32Array(size);
    this.reaches = new Int32Array(size);
    this.rowScales = new Float64Array(size);
    this.swappedScales = new Float64Array(size);
    if (!envelope) return;
    const isPentadiagonal = (k: number): boolean => this.depths[k] === 2 && this.widths[k] === 2;
    const { pentadiagonal } = this;
    for (pentadiagonal.from = size >> 1; isPentadiagonal(pentadiagonal.from - 1);)
      pentadiagonal.from--;
    for (pentadiagonal.to = size >> 1; isPentadiagonal(pentadiagonal.to);) pentadiagonal.to++;
  }

  factor(threshold = 1): number {
    const { entries, size, down, rowScales } = this;
    this.threshold = threshold;
    for (let row = 0, at = 0; row < size; row++) {
      let sum = 0;
      for (const end = at + down + 1; at < end; at++) sum += Math.abs(entries[at]);
      rowScales[row] = sum === 0 ? 1 : 1 / sum;
    }
    this.refactor();
    let smallest = this.smallestPivot;
    for (let k = this.unrolled.from; k < this.unrolled.to; k++)
      smallest = Math.min(
        smallest,
        Math.abs(this.swappedScales[k] / entries[this.rowStarts[k] + k]),
      );
    return smallest;
  }

  refactor(): boolean {
    const { pentadiagonal, unrolled, reaches } = this;
    this.swappedScales.set(this.rowScales);
    this.smallestPivot = Infinity;
    // The fill-in from row swaps near the boundary takes a few more columns to die out.
    let k = this.eliminate(0, pentadiagonal.from);
    while (k > 0 && k < pentadiagonal.to && reaches[k - 1] > 3) k = this.eliminate(k, k + 1);
    unrolled.from = k;
    unrolled.to =
      k < pentadiagonal.to ? factorPentadiagonal(this, this.swappedScales, k, pentadiagonal.to) : k;
    if (unrolled.to > k) reaches[unrolled.to - 1] = 2;
    this.eliminate(unrolled.to, this.size);
    return this.smallestPivot > 0;
  }

  solve(values: Float64Array): void {
    const { from, to } = this.unrolled;
    this.forward(values, 0, from);
    if (to > from) forwardPentadiagonal(this, values, from, to);
    this.forward(values, to, this.size);
    this.backward(values, to, this.size);
    if (to > from) backwardPentadiagonal(this, values, from, to);
    this.backward(values, 0, from);
  }

  factors(): Factors {
    const { entries, size, down, depths, rowStarts, columnOffsets, unrolled } = this;
    const swaps = this.swaps.slice().fill(0, unrolled.from, unrolled.to);
    const reaches = this.reaches.slice().fill(2, unrolled.from, unrolled.to);
    const swapIn = (rows: Int32Array, k: number): void => {
      [rows[k], rows[k + swaps[k]]] = [rows[k + swaps[k]], rows[k]];
    };
    const rowOrder = columnOffsets.slice();
    for (let k = 0; k < size; k++) swapIn(rowOrder, k);
    return {
      rowOrder,
      columnPositions: columnOffsets,
      visit(visitor) {
        // A multiplier is stored where its row was at the time, and belongs where later swaps took that row.
        const destinations = new Int32Array(size);
        rowOrder.forEach((row, k) => (destinations[row] = k));
        for (let k = 0; k < size; k++) {
          swapIn(destinations, k);
          const diagonal = rowStarts[k] + k;
          visitor(k, k, 1 / entries[diagonal]);
          for (let j = 1; j <= reaches[k]; j++)
            if (entries[diagonal + j] !== 0) visitor(k, k + j, entries[diagonal + j]);
          for (let i = 1, at = diagonal + down; i <= depths[k]; i++, at += down)
            if (entries[at] !== 0) visitor(destinations[k + i], k, entries[at]);
        }
      },
    };
  }

  /**
   * Eliminates the columns from `from` up to `to`. Returns `to`, or the matrix's size if it meets a
   * zero pivot.
   */
  private eliminate(from: number, to: number): number {
    const {
      entries,
      down,
      depths,
      widths,
      swaps,
      reaches,
      swappedScales: scales,
      threshold,
    } = this;
    let { smallestPivot } = this;
    let reach = from > 0 ? reaches[from - 1] : 0;
    for (
      let k = from, diagonal = this.lower + from * (down + 1);
      k < to;
      k++, diagonal += down + 1
    ) {
      const depth = depths[k];
      let best = 0;
      const own = Math.abs(entries[diagonal]) * scales[k];
      let pivot = own;
      for (let i = 1, at = diagonal + down; i <= depth; i++, at += down) {
        const candidate = Math.abs(entries[at]) * scales[k + i];
        if (candidate <= pivot) continue;
        best = i;
        pivot = candidate;
      }
      if (own >= threshold * pivot) {
        best = 0;
        pivot = own;
      }
      if (pivot === 0) {
        this.smallestPivot = 0;
        return this.size;
      }
      if (pivot < smallestPivot) smallestPivot = pivot;
      swaps[k] = best;
      reach = Math.max(reach - 1, widths[k]);
      if (best > 0) {
        reach = Math.max(reach, best + widths[k + best]);
        scales[k + best] = scales[k];
        for (let j = 0, other = diagonal + best * down; j <= reach; j++) {
          const held = entries[diagonal + j];
          entries[diagonal + j] = entries[other + j];
          entries[other + j] = held;
        }
      }
      reaches[k] = reach;
      // The diagonal keeps the pivot's inverse, which spares the solves a division.
      const inverse = (entries[diagonal] = 1 / entries[diagonal]);
      for (let i = 1, at = diagonal + down; i <= depth; i++, at += down) {
        const multiplier = entries[at] * inverse;
        if (Math.abs(multiplier) < NEGLIGIBLE) {
          entries[at] = 0;
          continue;
        }
        entries[at] = multiplier;
        for (let j = 1; j <= reach; j++) entries[at + j] -= multiplier * entries[diagonal + j];
      }
    }
    this.smallestPivot = smallestPivot;
    return to;
  }

  private forward(values: Float64Array, from: number, to: number): void {
    const { entries, down, depths, swaps } = this;
    for (
      let k = from, diagonal = this.lower + from * (down + 1);
      k < to;
      k++, diagonal += down + 1
    ) {
      const swap = swaps[k];
      const value = values[k + swap];
      if (swap > 0) {
        values[k + swap] = values[k];
        values[k] = value;
      }
      if (Math.abs(value) < NEGLIGIBLE) continue;
      for (
        let row = k + 1, last = k + depths[k], at = diagonal + down;
        row <= last;
        row++, at += down
      )
        values[row] -= entries[at] * value;
    }
  }

  private backward(values: Float64Array, from: number, to: number): void {
    const { entries, down, reaches } = this;
    for (
      let row = to - 1, diagonal = this.lower + row * (down + 1);
      row >= from;
      row--, diagonal -= down + 1
    ) {
      let sum = values[row];
      for (let j = reaches[row]; j > 0; j--) sum -= entries[diagonal + j] * values[row + j];
      values[row] = Math.abs(sum) < NEGLIGIBLE ? 0 : sum * entries[diagonal];
    }
  }
}
