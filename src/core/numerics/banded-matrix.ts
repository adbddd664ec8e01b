import type { Matrix } from "./matrix";

/** Fill-in that decays past this is dropped before it turns denormal and slows the processor. */
const NEGLIGIBLE = 1e-200;

/** A matrix with `lower` diagonals below the main one and `upper` above, and its pivoted LU. */
export class BandedMatrix implements Matrix {
  readonly entries: Float64Array;
  readonly rowStarts: Int32Array;
  readonly columnPlaces: Int32Array;
  /** From an entry to the one below it. Each row has room on its right for what row swaps bring. */
  private readonly down: number;
  /** For each column of the factors: how far below the diagonal the pivot was, and how far right its row reaches. */
  private readonly swaps: Int32Array;
  private readonly reaches: Int32Array;
  private readonly rowScales: Float64Array;

  constructor(
    readonly size: number,
    private readonly lower: number,
    private readonly upper: number,
  ) {
    this.down = 2 * lower + upper;
    this.entries = new Float64Array(size * (this.down + 1));
    this.columnPlaces = new Int32Array(size).map((_, column) => column);
    this.rowStarts = this.columnPlaces.map((row) => row * this.down + lower);
    this.swaps = new Int32Array(size);
    this.reaches = new Int32Array(size);
    this.rowScales = new Float64Array(size);
  }

  factor(): number {
    const { entries, size, lower, upper, down, swaps, reaches } = this;
    this.equilibrate();
    let smallestPivot = Infinity;
    let reach = 0;
    for (let k = 0, diagonal = lower; k < size; k++, diagonal += down + 1) {
      const below = Math.min(size - 1 - k, lower);
      let best = 0;
      let pivot = entries[diagonal];
      for (let i = 1, at = diagonal + down; i <= below; i++, at += down) {
        if (Math.abs(entries[at]) <= Math.abs(pivot)) continue;
        best = i;
        pivot = entries[at];
      }
      if (pivot === 0) return 0;
      if (Math.abs(pivot) < smallestPivot) smallestPivot = Math.abs(pivot);
      swaps[k] = best;
      reaches[k] = reach = Math.min(size - 1 - k, Math.max(reach - 1, best + upper));
      for (let j = 0, other = diagonal + best * down; best > 0 && j <= reach; j++) {
        const held = entries[diagonal + j];
        entries[diagonal + j] = entries[other + j];
        entries[other + j] = held;
      }
      // The diagonal keeps the pivot's inverse, which spares the solves a division.
      const inverse = (entries[diagonal] = 1 / pivot);
      for (let i = 1, at = diagonal + down; i <= below; i++, at += down) {
        const multiplier = entries[at] * inverse;
        if (Math.abs(multiplier) < NEGLIGIBLE) {
          entries[at] = 0;
          continue;
        }
        entries[at] = multiplier;
        for (let j = 1; j <= reach; j++) entries[at + j] -= multiplier * entries[diagonal + j];
      }
    }
    return smallestPivot;
  }

  solve(values: Float64Array): void {
    const { entries, size, lower, down, swaps, reaches, rowScales } = this;
    for (let row = 0; row < size; row++) values[row] *= rowScales[row];
    let diagonal = lower;
    for (let k = 0; k < size; k++, diagonal += down + 1) {
      const value = values[k + swaps[k]];
      values[k + swaps[k]] = values[k];
      values[k] = value;
      if (Math.abs(value) < NEGLIGIBLE) continue;
      const last = Math.min(size - 1, k + lower);
      for (let row = k + 1, at = diagonal + down; row <= last; row++, at += down)
        values[row] -= entries[at] * value;
    }
    for (let row = size - 1; row >= 0; row--) {
      diagonal -= down + 1;
      let sum = values[row];
      for (let j = reaches[row]; j > 0; j--) sum -= entries[diagonal + j] * values[row + j];
      values[row] = Math.abs(sum) < NEGLIGIBLE ? 0 : sum * entries[diagonal];
    }
  }

  /** End conditions and equations differ in size by powers of h, so rows are scaled to compare. */
  private equilibrate(): void {
    const { entries, down, rowScales } = this;
    const used = this.lower + this.upper + 1;
    for (let row = 0, start = 0; row < this.size; row++, start += down + 1) {
      let sum = 0;
      for (let i = start; i < start + used; i++) sum += Math.abs(entries[i]);
      const scale = sum === 0 ? 1 : 1 / sum;
      for (let i = start; i < start + used; i++) entries[i] *= scale;
      rowScales[row] = scale;
    }
  }
}
