import { BandedMatrix, type Envelope } from "./banded-matrix";
import { CyclicMatrix } from "./cyclic-matrix";
import { slotOf, type Matrix } from "./matrix";
import { SparseRows, type SparseRow } from "./sparse-rows";
import { largest } from "../vectors";

/** The square matrix scale · leftᵀ · right. */
export type Product = readonly [left: SparseRows, right: SparseRows, scale?: number];

/** The narrowest band, plain or cyclic, that holds some products. */
export class BandPattern {
  readonly lower: number;
  readonly upper: number;
  private readonly envelope: Envelope;

  constructor(
    readonly size: number,
    private readonly isCyclic: boolean,
    products: readonly Product[],
  ) {
    const [depths, widths] = [new Int32Array(size), new Int32Array(size)];
    for (const [left, right] of products) {
      left.visitProduct(right, (row, column) => {
        const offset = column - row - (isCyclic ? size * Math.round((column - row) / size) : 0);
        depths[column] = Math.max(depths[column], -offset);
        widths[row] = Math.max(widths[row], offset);
      });
    }
    this.envelope = { depths, widths };
    this.lower = largest(depths);
    this.upper = largest(widths);
  }

  /** The sum of some products that fit the band. */
  assemble(products: readonly Product[]): Matrix {
    const { size, lower, upper } = this;
    const matrix = this.isCyclic
      ? new CyclicMatrix(size, Math.max(lower, upper))
      : new BandedMatrix(size, lower, upper, this.envelope);
    for (const [left, right, scale = 1] of products)
      left.addTransposedProduct(scale, undefined, right, matrix);
    return matrix;
  }

  /** The nonzero entries of a matrix of this pattern that has not been factored. */
  toSparse(matrix: Matrix): SparseRows {
    const { size, lower, upper, isCyclic } = this;
    const width = isCyclic ? Math.min(size, lower + upper + 1) : lower + upper + 1;
    return new SparseRows(size, (row, put) => {
      for (let place = row - lower; place < row - lower + width; place++) {
        const column = isCyclic ? (place + size) % size : place;
        const value =
          column >= 0 && column < size ? matrix.entries[slotOf(matrix, row, column)] : 0;
        if (value !== 0) put(column, value);
      }
    });
  }
}

/** Solves a square system that is given by its rows. */
export function solveRows(
  rows: readonly { stencil: SparseRow; value: number }[],
  isCyclic: boolean,
): Float64Array {
  const product: Product = [
    new SparseRows(rows.length, (i) => [[i, 1]]),
    new SparseRows(rows.length, (i) => rows[i].stencil),
  ];
  const matrix = new BandPattern(rows.length, isCyclic, [product]).assemble([product]);
  const values = Float64Array.from(rows, (row) => row.value);
  matrix.factor();
  matrix.solve(values);
  return values;
}
