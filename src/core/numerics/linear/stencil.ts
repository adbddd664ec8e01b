import { slotOf, type Layout } from "./matrix";
import { WINDOW, addAlong, gather, scatter } from "./stencil-loops";

/** The entries of one row, from its leftmost `column` on, with zeros in the gaps. */
export interface DenseRow {
  readonly column: number;
  readonly weights: Float64Array;
}

/**
 * A block of rows that starts at row `first` and occurs `repeats` times, each time shifted by
 * `stride` columns.
 */
export interface Repeats {
  readonly first: number;
  readonly repeats: number;
  readonly stride: number;
  readonly rows: readonly DenseRow[];
}

/**
 * A product is assembled this many repeats at a time, which keeps that part of the band in the L1
 * cache.
 */
const TILE = 128;
/** A row of at most this width is added entry by entry, as a window would be mostly zeros. */
const NARROW = 3;

const window = new Float64Array(WINDOW);

function windowOf(weights: Float64Array, from: number, scale: number): Float64Array {
  for (let k = 0; k < WINDOW; k++)
    window[k] = from + k < weights.length ? scale * weights[from + k] : 0;
  return window;
}

/**
 * The rows from `first` up to `beyond` of a sparse matrix, in which a few rows repeat, each time
 * shifted by `stride` columns. On a uniform grid that is nearly all rows, and they need no column
 * indices.
 */
export class Stencil {
  readonly first: number;
  private readonly stride: number;
  private readonly rows: readonly DenseRow[];
  readonly period: number;
  /** The repeats left out at the end make room for the zeros that fill the last window. */
  readonly beyond: number;
  private readonly repeats: number;
  private readonly width: number;
  /** Whether there are several rows, all in the same columns, as the points of one element are. */
  private readonly isBlock: boolean;

  constructor(readonly whole: Repeats) {
    const { first, repeats, stride, rows } = whole;
    this.first = first;
    this.stride = stride;
    this.rows = rows;
    this.period = rows.length;
    this.repeats = (repeats - WINDOW) | 0;
    this.beyond = (first + this.period * this.repeats) | 0;
    this.width = Math.max(...rows.map(({ weights }) => weights.length)) | 0;
    this.isBlock =
      rows.length > 1 &&
      rows.every(
        ({ column, weights }) => column === rows[0].column && weights.length === this.width,
      );
  }

  multiply(vector: Float64Array, into: Float64Array): void {
    const { first, period, stride, repeats, rows } = this;
    into.fill(0, first, this.beyond);
    for (let phase = 0; phase < period; phase++) {
      const { column, weights } = rows[phase];
      for (let j = 0; j < weights.length; j += WINDOW) {
        const own = windowOf(weights, j, 1);
        gather(own, repeats, vector, column + j, stride, into, first + phase, period);
      }
    }
  }

  addTransposed(scale: number, vector: Float64Array, into: Float64Array): void {
    const { first, period, stride, repeats, rows, isBlock } = this;
    for (let phase = 0; phase < period; phase += isBlock ? WINDOW : 1) {
      const { column, weights } = rows[phase];
      const row = first + phase;
      for (let j = 0, at = column; j < weights.length; j++, at++) {
        if (isBlock)
          gather(this.windowDown(phase, j, scale), repeats, vector, row, period, into, at, stride);
        else addAlong(scale * weights[j], repeats, vector, row, period, into, at, stride);
      }
    }
  }

  /**
   * Whether the period of `other` is a multiple of this one's, and both shift by as many columns
   * over it.
   */
  isAlignedWith(other: Stencil): boolean {
    return (
      other.period % this.period === 0 && this.stride * other.period === other.stride * this.period
    );
  }

  /** The row up to which every window lies left of a column. */
  rowBefore(column: number): number {
    const repeats = Math.floor((column - this.rows[0].column - this.width - WINDOW) / this.stride);
    return this.first + this.period * (repeats - 1);
  }

  /** The row from which no entry lies left of a column. */
  rowAfter(column: number): number {
    return this.first + this.period * (Math.ceil((column - this.rows[0].column) / this.stride) + 1);
  }

  /**
   * Adds scale · thisᵀ · diag(rowWeights) · other, over whole repeats of `other` that both stencils
   * cover. The matrix must not fold within these rows.
   */
  addTransposedProduct(
    scale: number,
    rowWeights: Float64Array,
    other: Stencil,
    matrix: Layout,
    from: number,
    to: number,
  ): void {
    const { period } = other;
    const isByBlock = this.isBlock && other.isBlock && this.period === period;
    for (let start = from; start < to; start += TILE * period) {
      const count = Math.min(TILE, (to - start) / period) | 0;
      for (let row = start; row < start + period; row += isByBlock ? WINDOW : 1) {
        if (isByBlock) this.addByBlock(scale, rowWeights, other, matrix, row, count);
        else this.addByRow(scale, rowWeights, other, matrix, row, count);
      }
    }
  }

  /** The part of the product from one row, in `count` repeats of `other`. */
  private addByRow(
    scale: number,
    rowWeights: Float64Array,
    other: Stencil,
    matrix: Layout,
    row: number,
    count: number,
  ): void {
    const { period } = other;
    const top = this.columnOf(row);
    const left = other.columnOf(row);
    const own = this.rows[row % this.period].weights;
    const theirs = other.rows[row % period].weights;
    const pitch = other.pitchIn(matrix, top, left);
    const gap = slotOf(matrix, top, left + 1) - slotOf(matrix, top, left);
    const isNarrow = theirs.length <= NARROW;
    for (let i = 0; i < own.length; i++) {
      if (own[i] === 0) continue;
      for (let j = 0; j < theirs.length; j += isNarrow ? 1 : WINDOW) {
        const at = slotOf(matrix, top + i, left + j);
        if (!isNarrow) {
          const weights = windowOf(theirs, j, scale * own[i]);
          scatter(weights, count, rowWeights, row, period, matrix.entries, at, pitch, gap);
        } else if (theirs[j] !== 0) {
          const weight = scale * own[i] * theirs[j];
          addAlong(weight, count, rowWeights, row, period, matrix.entries, at, pitch);
        }
      }
    }
  }

  /** The same from a window of the rows of two blocks, which all add to the same entries. */
  private addByBlock(
    scale: number,
    rowWeights: Float64Array,
    other: Stencil,
    matrix: Layout,
    row: number,
    count: number,
  ): void {
    const { period } = other;
    const phase = row % period;
    const top = this.columnOf(row);
    const left = other.columnOf(row);
    const pitch = other.pitchIn(matrix, top, left);
    for (let i = 0; i < this.width; i++) {
      for (let j = 0; j < other.width; j++) {
        const weights = this.windowDown(phase, i, scale);
        for (let k = 0; k < WINDOW && phase + k < period; k++)
          weights[k] *= other.rows[phase + k].weights[j];
        const at = slotOf(matrix, top + i, left + j);
        gather(weights, count, rowWeights, row, period, matrix.entries, at, pitch);
      }
    }
  }

  /** How far an entry of the matrix lies from the one that the next repeat adds to. */
  private pitchIn(matrix: Layout, row: number, column: number): number {
    return slotOf(matrix, row + this.stride, column + this.stride) - slotOf(matrix, row, column);
  }

  private columnOf(row: number): number {
    const { first, period } = this;
    return (this.rows[row % period].column + this.stride * Math.floor((row - first) / period)) | 0;
  }

  /** `WINDOW` consecutive entries of column j of a block, scaled. */
  private windowDown(phase: number, j: number, scale: number): Float64Array {
    for (let k = 0; k < WINDOW; k++)
      window[k] = phase + k < this.period ? scale * this.rows[phase + k].weights[j] : 0;
    return window;
  }
}
