import { slotOf, type Matrix } from "./matrix";
import { WINDOW, addAlong, gather, scatter, type Walk } from "./windows";

/** The entries of one row, from its leftmost `column` on, with zeros in the gaps. */
export interface DenseRow {
  readonly column: number;
  readonly weights: Float64Array;
}

/** A product is assembled this many repeats at a time, which keeps that part of the band in the nearest cache. */
const TILE = 128;

const window = new Float64Array(WINDOW);
const source: Walk = { at: 0, pitch: 0 };
const target: Walk = { at: 0, pitch: 0 };

function aim(walk: Walk, at: number, pitch: number): Walk {
  walk.at = at | 0;
  walk.pitch = pitch | 0;
  return walk;
}

function windowOf(weights: Float64Array, from: number, scale: number): Float64Array {
  for (let k = 0; k < WINDOW; k++)
    window[k] = from + k < weights.length ? scale * weights[from + k] : 0;
  return window;
}

/**
 * The rows from `first` up to `beyond` of a sparse matrix, where a few rows repeat, each time `stride` columns
 * further on. On an even grid that is nearly all of them, and they need no list of columns.
 */
export class Stencil {
  readonly period: number;
  /** The repeats left out at the end make room for the zeros that fill the last window. */
  readonly beyond: number;
  private readonly repeats: number;
  private readonly width: number;
  /** Whether there are several rows, all in the same columns, as the points of one element are. */
  private readonly isBlock: boolean;

  constructor(
    readonly first: number,
    repeats: number,
    private readonly stride: number,
    private readonly rows: readonly DenseRow[],
  ) {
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
      aim(target, first + phase, period);
      for (let j = 0; j < weights.length; j += WINDOW)
        gather(
          windowOf(weights, j, 1),
          vector,
          aim(source, column + j, stride),
          into,
          target,
          repeats,
        );
    }
  }

  addTransposed(scale: number, vector: Float64Array, into: Float64Array): void {
    const { first, period, stride, repeats, rows, isBlock } = this;
    for (let phase = 0; phase < period; phase += isBlock ? WINDOW : 1) {
      const { column, weights } = rows[phase];
      aim(source, first + phase, period);
      for (let j = 0; j < weights.length; j++) {
        aim(target, column + j, stride);
        if (isBlock)
          gather(this.windowDown(phase, j, scale), vector, source, into, target, repeats);
        else addAlong(scale * weights[j], vector, source, into, target, repeats);
      }
    }
  }

  /** Whether this repeats whenever `other` does, and has then moved as far. */
  keepsPaceWith(other: Stencil): boolean {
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
   * Adds scale · thisᵀ · diag(rowWeights) · other, over whole repeats of `other` that both stencils cover.
   * There the matrix must space its columns evenly.
   */
  addTransposedProduct(
    scale: number,
    rowWeights: Float64Array,
    other: Stencil,
    matrix: Matrix,
    from: number,
    to: number,
  ): void {
    const { period, stride } = other;
    const isByBlock = this.isBlock && other.isBlock && this.period === period;
    for (let start = from; start < to; start += TILE * period) {
      const count = Math.min(TILE, (to - start) / period) | 0;
      for (let phase = 0; phase < period; phase += isByBlock ? WINDOW : 1) {
        const top = this.columnOf(start + phase);
        const left = other.columnOf(start + phase);
        const own = this.rows[(start + phase) % this.period].weights;
        const theirs = other.rows[phase].weights;
        const corner = slotOf(matrix, top, left);
        const pitch = slotOf(matrix, top + stride, left + stride) - corner;
        const gap = slotOf(matrix, top, left + 1) - corner;
        aim(source, start + phase, period);
        for (let i = 0; i < own.length; i++) {
          for (let j = 0; j < theirs.length; j += isByBlock ? 1 : WINDOW) {
            aim(target, slotOf(matrix, top + i, left + j), pitch);
            if (isByBlock) {
              this.windowDown(phase, i, scale);
              for (let k = 0; k < WINDOW && phase + k < period; k++)
                window[k] *= other.rows[phase + k].weights[j];
              gather(window, rowWeights, source, matrix.entries, target, count);
            } else {
              windowOf(theirs, j, scale * own[i]);
              scatter(window, rowWeights, source, matrix.entries, target, count, gap);
            }
          }
        }
      }
    }
  }

  private columnOf(row: number): number {
    const { first, period } = this;
    return (this.rows[row % period].column + this.stride * Math.floor((row - first) / period)) | 0;
  }

  /** A window down one column of a block. */
  private windowDown(phase: number, j: number, scale: number): Float64Array {
    for (let k = 0; k < WINDOW; k++)
      window[k] = phase + k < this.period ? scale * this.rows[phase + k].weights[j] : 0;
    return window;
  }
}
