import { SimdWorkspace } from "../simd-workspace";
import { plainWorkspace, type Workspace } from "../workspace";
import type { Layout } from "./matrix";
import { SimdStencil, type StoredRows } from "./simd-stencil";
import { SimdTiles } from "./simd-tiles";
import { Stencil, type DenseRow } from "./stencil";

/** The nonzero entries of one row. */
export type SparseRow = readonly (readonly [column: number, value: number])[];

export type PutEntry = (column: number, value: number) => void;

const FEWEST_REPEATS = 16;
const WIDEST_STENCIL = 24;
const LONGEST_PERIOD = 10;

/** A rectangular matrix in compressed sparse row format. */
export class SparseRows implements StoredRows {
  readonly count: number;
  readonly isIdentity: boolean;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  private readonly stencil?: Stencil;
  private repeated?: Uint8Array;
  /** The products in the kernel, once they have been asked for. */
  private forwards?: SimdStencil | false;
  private transposed?: SimdStencil | false;
  /**
   * The tiles of this matrix and of its transpose. The map is weak because snapshots keep their
   * space, and so this matrix, alive, and must not keep a kernel's memory too.
   */
  private tiles?: WeakMap<Workspace, (SimdTiles | false)[]>;

  /** `rowAt` either returns the entries of a row, or hands them to `put`, which spares a large table many arrays. */
  constructor(count: number, rowAt: (index: number, put: PutEntry) => SparseRow | void) {
    let columns = new Int32Array(count);
    let values = new Float64Array(count);
    this.starts = new Int32Array(count + 1);
    this.count = this.starts.length - 1;
    let [row, used] = [0, 0];
    const put: PutEntry = (column, value) => {
      if (used === columns.length) {
        // Estimate the final size from the mean length of the rows so far, plus one.
        const room = used + (Math.ceil(used / (row + 1)) + 1) * (count - row);
        const [earlierColumns, earlierValues] = [columns, values];
        (columns = new Int32Array(room)).set(earlierColumns);
        (values = new Float64Array(room)).set(earlierValues);
      }
      columns[used] = column;
      values[used++] = value;
    };
    for (; row < count; row++) {
      const entries = rowAt(row, put);
      if (entries) for (const entry of entries) put(entry[0], entry[1]);
      this.starts[row + 1] = used;
    }
    this.columns = columns.slice(0, used);
    this.values = values.slice(0, used);
    this.isIdentity =
      used === count &&
      this.columns.every((column, i) => column === i && this.starts[i] === i && values[i] === 1);
    for (let period = 1; period <= LONGEST_PERIOD; period++)
      this.stencil ??= this.findStencil(period);
  }

  /** into = this · vector */
  multiply(vector: Float64Array, into: Float64Array, workspace = plainWorkspace): void {
    if (this.isIdentity && vector.length === this.count) return into.set(vector);
    const tiles = !this.stencil && this.tilesIn(workspace, false);
    if (tiles) return tiles.add(1, vector, into.fill(0, 0, this.count));
    const simd = (this.forwards ??= this.inKernel(false));
    if (simd) {
      simd.clearRest(into, this.count);
      if (simd.apply(1, vector, into, false, workspace)) return;
    }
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
  addTransposed(
    scale: number,
    vector: Float64Array,
    into: Float64Array,
    workspace = plainWorkspace,
  ): void {
    if (this.isIdentity && into.length === this.count)
      return workspace.addScaled(into, scale, vector);
    const tiles = !this.stencil && this.tilesIn(workspace, true);
    if (tiles) return tiles.add(scale, vector, into);
    const simd = (this.transposed ??= this.inKernel(true));
    if (simd && simd.apply(scale, vector, into, true, workspace)) return;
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
    matrix: Layout,
    workspace = plainWorkspace,
  ): void {
    const tiles =
      workspace instanceof SimdWorkspace &&
      workspace.addressOf(matrix.entries) > 0 &&
      this.tilesIn(workspace, false);
    const otherTiles = tiles && other.tilesIn(workspace, true);
    if (tiles && otherTiles && tiles.assemble(scale, weights, otherTiles, matrix)) return;
    const { stencil: own } = this;
    const { stencil: theirs } = other;
    let row = 0;
    if (weights && own && theirs && own.isAlignedWith(theirs)) {
      const { period } = theirs;
      const { fold } = matrix;
      for (let half = 0; half < (fold === undefined ? 1 : 2); half++) {
        let from = Math.max(own.first, theirs.first);
        let to = Math.min(own.beyond, theirs.beyond);
        if (fold !== undefined && half === 0)
          to = Math.min(to, own.rowBefore(fold), theirs.rowBefore(fold));
        if (fold !== undefined && half === 1)
          from = Math.max(from, own.rowAfter(fold), theirs.rowAfter(fold));
        from = (period * Math.ceil(from / period)) | 0;
        to = (period * Math.floor(to / period)) | 0;
        if (to <= from) continue;
        this.addRowProducts(scale, weights, other, matrix, row, from);
        own.addTransposedProduct(scale, weights, theirs, matrix, from, to);
        row = to;
      }
    }
    this.addRowProducts(scale, weights, other, matrix, row, this.count);
  }

  /** Visits the row and column of each entry of thisᵀ · other. */
  visitProduct(other: SparseRows, visit: (row: number, column: number) => void): void {
    const [own, theirs] = [this, other].map((rows) => rows.repeatedColumns());
    for (let row = 0; row < this.count; row++) {
      if (own[row] && theirs[row]) continue;
      for (let i = this.starts[row]; i < this.starts[row + 1]; i++) {
        for (let j = other.starts[row]; j < other.starts[row + 1]; j++)
          visit(this.columns[i], other.columns[j]);
      }
    }
  }

  private inKernel(isTransposed: boolean): SimdStencil | false {
    return (this.stencil && SimdStencil.of(this, this.stencil.whole, isTransposed)) ?? false;
  }

  private tilesIn(workspace: Workspace, isTransposed: boolean): SimdTiles | false {
    if (!(workspace instanceof SimdWorkspace)) return false;
    let known = (this.tiles ??= new WeakMap()).get(workspace);
    if (!known) this.tiles.set(workspace, (known = []));
    return (known[Number(isTransposed)] ??= SimdTiles.of(this, isTransposed, workspace) ?? false);
  }

  /** Marks each row that has the columns of the one before, as the points of one element do. */
  private repeatedColumns(): Uint8Array {
    const { starts, columns } = this;
    return (this.repeated ??= new Uint8Array(this.count).map((_, row) => {
      const length = starts[row + 1] - starts[row];
      if (row === 0 || starts[row] - starts[row - 1] !== length) return 0;
      for (let i = starts[row]; i < starts[row + 1]; i++)
        if (columns[i] !== columns[i - length]) return 0;
      return 1;
    }));
  }

  /** The part of `addTransposedProduct` from some rows, entry by entry. */
  private addRowProducts(
    scale: number,
    weights: Float64Array | undefined,
    other: SparseRows,
    { entries, rowStarts, columnOffsets }: Layout,
    from: number,
    to: number,
  ): void {
    const { starts, columns, values } = this;
    const { starts: otherStarts, columns: otherColumns, values: otherValues } = other;
    for (let row = from; row < to; row++) {
      const weight = weights ? scale * weights[row] : scale;
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        const factor = weight * values[i];
        const start = rowStarts[columns[i]];
        for (let j = otherStarts[row], last = otherStarts[row + 1]; j < last; j++)
          entries[start + columnOffsets[otherColumns[j]]] += factor * otherValues[j];
      }
    }
  }

  /**
   * The range of rows around the middle that repeat with this period, if it is long enough to save
   * time.
   */
  private findStencil(period: number): Stencil | undefined {
    const { starts, columns, values, count } = this;
    if (count < FEWEST_REPEATS * period) return undefined;
    const middle = period * Math.floor(count / period / 2);
    // Some rows of a repeat may be empty, but not all.
    if (starts[middle] === starts[middle + period]) return undefined;
    const stride = (columns[starts[middle + period]] - columns[starts[middle]]) | 0;
    const isRepeated = (row: number): boolean => {
      const [from, next] = [starts[row], starts[row + period]];
      const length = starts[row + 1] - from;
      let isAlike = starts[row + period + 1] - next === length;
      for (let j = 0; isAlike && j < length; j++)
        isAlike =
          columns[next + j] === columns[from + j] + stride && values[next + j] === values[from + j];
      return isAlike;
    };
    let [first, last] = [middle, middle];
    while (first > 0 && isRepeated(first - 1)) first--;
    while (last + period < count && isRepeated(last)) last++;
    first = (period * Math.ceil(first / period)) | 0;
    const repeats = Math.floor((last - first) / period) + 1;
    if (stride < 1 || repeats < FEWEST_REPEATS) return undefined;
    const rows = Array.from({ length: period }, (_, phase) =>
      this.denseRow(first + phase, columns[starts[first]]),
    );
    return rows.every((row) => row !== undefined)
      ? new Stencil({ first, repeats, stride, rows })
      : undefined;
  }

  /** A row with no entries is put at the column `ifEmpty`. */
  private denseRow(row: number, ifEmpty: number): DenseRow | undefined {
    const { starts, values } = this;
    const own = this.columns.subarray(starts[row], starts[row + 1]);
    if (own.length === 0) return { column: ifEmpty, weights: new Float64Array() };
    const column = Math.min(...own);
    const width = Math.max(...own) - column + 1;
    if (width > WIDEST_STENCIL) return undefined;
    const weights = new Float64Array(width);
    own.forEach((place, j) => (weights[place - column] += values[starts[row] + j]));
    return { column: column | 0, weights };
  }
}
