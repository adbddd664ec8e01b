import { createSimd } from "../simd";
import type { SimdFunctions } from "../simd-functions";
import { largest } from "../vectors";

/** The smallest size for which a WebAssembly instance repays its set-up. */
const SIMD_FROM = 64;

/** A full square matrix, stored row by row. */
export class DenseMatrix {
  readonly entries: Float64Array;
  private readonly operand: Float64Array;
  private readonly simd?: SimdFunctions;

  constructor(
    readonly size: number,
    entryAt: (row: number, column: number) => number,
  ) {
    const lengths = [size * size, size];
    const made = size >= SIMD_FROM ? createSimd(lengths) : undefined;
    this.simd = made?.simd;
    [this.entries, this.operand] =
      made?.arrays ?? lengths.map((length) => new Float64Array(length));
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++)
        this.entries[row * size + column] = flushed(entryAt(row, column));
    }
  }

  row(index: number): Float64Array {
    return this.entries.subarray(index * this.size, (index + 1) * this.size);
  }

  /** into = this · vector */
  multiply(vector: Float64Array, into: Float64Array): void {
    this.operand.set(vector);
    for (let row = 0; row < this.size; row++) into[row] = this.dot(row, 0, this.size);
  }

  /** Factors in place with scaled partial pivoting. `pivot` is the smallest one, relative to the size of its row. */
  factor(): { pivot: number; solve: (values: Float64Array) => void } {
    const { size } = this;
    const rows = Array.from({ length: size }, (_, index) => ({
      index,
      values: this.row(index),
      size: largest(this.row(index)),
    }));
    let pivot = Infinity;
    for (let k = 0; k < size && pivot > 0; k++) {
      const scaledEntry = (i: number): number => Math.abs(rows[i].values[k]) / rows[i].size || 0;
      let best = k;
      for (let i = k + 1; i < size; i++) if (scaledEntry(i) > scaledEntry(best)) best = i;
      pivot = Math.min(pivot, scaledEntry(best));
      [rows[k], rows[best]] = [rows[best], rows[k]];
      const top = rows[k].values;
      for (let i = k + 1; i < size; i++) {
        const { values } = rows[i];
        const multiplier = (values[k] = flushed(values[k] / top[k]));
        if (multiplier !== 0) for (let j = k + 1; j < size; j++) values[j] -= multiplier * top[j];
      }
      for (let j = k + 1; j < size; j++) top[j] = flushed(top[j]);
    }
    const { operand } = this;
    const solve = (values: Float64Array): void => {
      for (let i = 0; i < size; i++)
        operand[i] = flushed(values[rows[i].index] - this.dot(rows[i].index, 0, i));
      for (let i = size - 1; i >= 0; i--)
        operand[i] = flushed(
          (operand[i] - this.dot(rows[i].index, i + 1, size)) / rows[i].values[i],
        );
      values.set(operand);
    };
    return { pivot, solve };
  }

  /** The dot product of one row with the operand, over a range of columns. */
  private dot(row: number, from: number, beyond: number): number {
    const { entries, operand, simd } = this;
    const start = row * this.size;
    if (simd)
      return simd.dot(
        entries.byteOffset + 8 * (start + from),
        operand.byteOffset + 8 * from,
        beyond - from,
      );
    let sum = 0;
    for (let j = from; j < beyond; j++) sum += entries[start + j] * operand[j];
    return sum;
  }
}

/**
 * Flushes tiny values to zero, so that no product is subnormal. Arithmetic on subnormal numbers is
 * very slow.
 */
function flushed(value: number): number {
  return Math.abs(value) < 1e-100 ? 0 : value;
}
