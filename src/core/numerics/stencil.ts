import { slotOf, type Matrix } from "./matrix";

/** How many weights one pass over a vector applies. */
const WINDOW = 5;

/**
 * The rows from `first` up to `beyond` of a sparse matrix, where each is the one before it moved one column on.
 * On an even grid that is nearly all of them, and they need no list of columns.
 */
export class Stencil {
  /** The rows left out at the end make room for the zeros that fill the last window. */
  readonly beyond: number;
  private readonly padded: Float64Array;

  /** Row r has `weights` in the columns from r + shift on. */
  constructor(
    readonly first: number,
    beyond: number,
    private readonly shift: number,
    private readonly weights: Float64Array,
  ) {
    this.beyond = Math.max(first, beyond - WINDOW);
    this.padded = new Float64Array(WINDOW * Math.ceil(weights.length / WINDOW));
    this.padded.set(weights);
  }

  multiply(vector: Float64Array, into: Float64Array): void {
    const { first, beyond, padded } = this;
    into.fill(0, first, beyond);
    for (let j = 0; j < padded.length; j += WINDOW) {
      const w0 = padded[j];
      const w1 = padded[j + 1];
      const w2 = padded[j + 2];
      const w3 = padded[j + 3];
      const w4 = padded[j + 4];
      let at = first + this.shift + j;
      let a = vector[at++];
      let b = vector[at++];
      let c = vector[at++];
      let d = vector[at++];
      for (let row = first; row < beyond; row++) {
        const e = vector[at++];
        into[row] += w0 * a + w1 * b + w2 * c + w3 * d + w4 * e;
        a = b;
        b = c;
        c = d;
        d = e;
      }
    }
  }

  addTransposed(scale: number, vector: Float64Array, into: Float64Array): void {
    const { first, beyond, shift, weights } = this;
    for (let j = 0; j < weights.length; j++) {
      const weight = scale * weights[j];
      for (let row = first, at = first + shift + j; row < beyond; row++, at++)
        into[at] += weight * vector[row];
    }
  }

  /** Adds scale · thisᵀ · diag(rowWeights) · other, over some rows that both stencils cover, to a plain band. */
  addTransposedProduct(
    scale: number,
    rowWeights: Float64Array,
    other: Stencil,
    matrix: Matrix,
    from: number,
    to: number,
  ): void {
    const { entries } = matrix;
    const { padded } = other;
    const pitch = slotOf(matrix, 1, 1) - slotOf(matrix, 0, 0);
    for (let i = 0; i < this.weights.length; i++) {
      const factor = scale * this.weights[i];
      for (let j = 0; j < padded.length; j += WINDOW) {
        const w0 = factor * padded[j];
        const w1 = factor * padded[j + 1];
        const w2 = factor * padded[j + 2];
        const w3 = factor * padded[j + 3];
        const w4 = factor * padded[j + 4];
        let at = slotOf(matrix, from + this.shift + i, from + other.shift + j);
        for (let row = from; row < to; row++, at += pitch) {
          const weight = rowWeights[row];
          entries[at] += weight * w0;
          entries[at + 1] += weight * w1;
          entries[at + 2] += weight * w2;
          entries[at + 3] += weight * w3;
          entries[at + 4] += weight * w4;
        }
      }
    }
  }
}
