import { largest } from "./vectors";

/** A full square matrix, stored row by row. */
export class DenseMatrix {
  readonly entries: Float64Array;

  constructor(
    readonly size: number,
    entryAt: (row: number, column: number) => number,
  ) {
    this.entries = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++)
        this.entries[row * size + column] = flushed(entryAt(row, column));
    }
  }

  row(index: number): Float64Array {
    return this.entries.subarray(index * this.size, (index + 1) * this.size);
  }

  /** into = this · vector. Four rows go together, so that their sums overlap in the processor. */
  multiply(vector: Float64Array, into: Float64Array): void {
    const { entries, size } = this;
    for (let next = 0; next < size; next += 4) {
      const row = Math.min(next, size - 4);
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let j = 0, at = row * size; j < size; j++, at++) {
        const value = vector[j];
        a += entries[at] * value;
        b += entries[at + size] * value;
        c += entries[at + 2 * size] * value;
        d += entries[at + 3 * size] * value;
      }
      into[row] = a;
      into[row + 1] = b;
      into[row + 2] = c;
      into[row + 3] = d;
    }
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
      const strength = (i: number): number => Math.abs(rows[i].values[k]) / rows[i].size || 0;
      let best = k;
      for (let i = k + 1; i < size; i++) if (strength(i) > strength(best)) best = i;
      pivot = Math.min(pivot, strength(best));
      [rows[k], rows[best]] = [rows[best], rows[k]];
      const top = rows[k].values;
      for (let i = k + 1; i < size; i++) {
        const { values } = rows[i];
        const multiplier = (values[k] = flushed(values[k] / top[k]));
        if (multiplier !== 0) for (let j = k + 1; j < size; j++) values[j] -= multiplier * top[j];
      }
      for (let j = k + 1; j < size; j++) top[j] = flushed(top[j]);
    }
    const work = new Float64Array(size);
    const solve = (values: Float64Array): void => {
      for (let i = 0; i < size; i++)
        work[i] = flushed(values[rows[i].index] - partialDot(rows[i].values, work, 0, i));
      for (let i = size - 1; i >= 0; i--)
        values[i] = flushed(
          (work[i] - partialDot(rows[i].values, values, i + 1, size)) / rows[i].values[i],
        );
    };
    return { pivot, solve };
  }
}

/** Products of numbers above this cannot turn denormal, which would slow the processor many times over. */
function flushed(value: number): number {
  return Math.abs(value) < 1e-100 ? 0 : value;
}

function partialDot(a: Float64Array, b: Float64Array, from: number, beyond: number): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let j = from;
  for (; j + 2 < beyond; j += 3) {
    first += a[j] * b[j];
    second += a[j + 1] * b[j + 1];
    third += a[j + 2] * b[j + 2];
  }
  for (; j < beyond; j++) first += a[j] * b[j];
  return first + second + third;
}
