import { cached } from "../cached";
import { words } from "../simd-functions";
import { SimdWorkspace } from "../simd-workspace";
import type { Workspace } from "../workspace";
import type { Repeats } from "./stencil";

/**
 * A product outside a `SimdWorkspace` copies its vectors to a shared one, if they are no longer
 * than this.
 */
const LONGEST = 65_536;
/** The most columns that the rows of one repeat may span, or move on by. */
const WIDEST = 32;
/** The kernel's loop is unrolled this many times. */
const UNROLL = 4;
/**
 * The doubles in a tap: a weight for each of two rows, and the offset of the value that they
 * multiply.
 */
const TAP = 3;

let shared: { readonly workspace?: SimdWorkspace } | undefined;

/** A matrix, stored row by row without its zeros. */
export interface StoredRows {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** One term of a stencil: a weight, and the offset of its value from the start of a repeat. */
type Tap = readonly [offset: number, weight: number];

/**
 * A periodic stencil. Each list of taps gives one result, from index `at` on. The pattern occurs
 * `repeats` times, starting at the value `from` and moving on by `stride` values each time.
 */
interface Sums {
  readonly taps: readonly (readonly Tap[])[];
  readonly repeats: number;
  readonly from: number;
  readonly stride: number;
  readonly at: number;
}

/** The product of a matrix, or of its transpose, with vectors. The kernel does the part that repeats, two results at a time. */
export class SimdStencil {
  private readonly isStaggered: boolean;
  private readonly taps: Float64Array;
  /** How many taps each pair of results has. */
  private readonly counts: Int32Array;
  private readonly iterations: number;
  private readonly from: number;
  private readonly stride: number;
  /** The kernel's results are those from `at` up to `beyond`. */
  private readonly at: number;
  private readonly beyond: number;
  /** The entries outside the periodic part, as rows that add to the results `restResults`. */
  private readonly rest: StoredRows;
  private readonly restResults: Int32Array;
  /** A cached view of the kernel's results in a workspace's copy of the output. */
  private copied?: { readonly workspace: SimdWorkspace; readonly results: Float64Array };

  /** Returns `undefined` if the repeating rows are too wide. */
  static of(matrix: StoredRows, repeats: Repeats, isTransposed: boolean): SimdStencil | undefined {
    const byRow = rowSums(repeats);
    const span = Math.max(...byRow.taps.flat().map(([offset]) => offset + 1), 1);
    if (Math.max(span, byRow.stride) > WIDEST) return undefined;
    return new SimdStencil(matrix, byRow, isTransposed ? columnSums(byRow, span) : byRow);
  }

  private constructor(matrix: StoredRows, byRow: Sums, sums: Sums) {
    const period = sums.taps.length;
    // An odd number of results is taken twice, to make whole pairs.
    const together = 1 + (period % 2);
    this.isStaggered = period === 1 && sums.stride === 1;
    const moved = sums.taps.map((taps) =>
      taps.map(([offset, weight]): Tap => [offset + (this.isStaggered ? 0 : sums.stride), weight]),
    );
    [this.taps, this.counts] = inPairs(together === 1 ? sums.taps : [...sums.taps, ...moved]);
    this.iterations = (UNROLL * Math.max(0, Math.floor(sums.repeats / together / UNROLL))) | 0;
    this.from = sums.from | 0;
    this.stride = (together * sums.stride) | 0;
    this.at = sums.at | 0;
    this.beyond = (this.at + this.iterations * together * period) | 0;

    const lastRow = byRow.at + byRow.repeats * byRow.taps.length;
    const left = new Map<number, Tap[]>();
    const { starts, columns, values } = matrix;
    for (let row = 0; row < starts.length - 1; row++)
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        const result = sums === byRow ? row : columns[i];
        if (row >= byRow.at && row < lastRow && result >= this.at && result < this.beyond) continue;
        cached(left, result, () => []).push([sums === byRow ? columns[i] : row, values[i]]);
      }
    this.restResults = Int32Array.from(left.keys());
    this.rest = stored([...left.values()]);
  }

  /** Adds scale times the product. Without `isAdded`, the kernel's part replaces what was there. Returns false if no kernel can do it. */
  apply(
    scale: number,
    vector: Float64Array,
    into: Float64Array,
    isAdded: boolean,
    offered: Workspace,
  ): boolean {
    const workspace =
      offered instanceof SimdWorkspace
        ? offered
        : (shared ??= { workspace: SimdWorkspace.of(LONGEST, 0) }).workspace;
    if (!workspace || Math.max(vector.length, into.length) > workspace.longest) return false;
    const { counts, iterations, at } = this;
    const intoAt = workspace.addressOf(into);
    const values = (workspace.addressOf(vector) || workspace.copyIn(vector, 0)) + 8 * this.from;
    const results = (intoAt || workspace.copyIn(into, 1)) + 8 * at;
    workspace.numbers.set(this.taps);
    for (let i = 0, tap = workspace.numbersAt; i < counts.length; tap += 8 * TAP * counts[i++])
      workspace.simd.applyStencil(
        tap,
        counts[i],
        this.isStaggered,
        scale,
        isAdded,
        iterations,
        values,
        8 * this.stride,
        results + 16 * i,
        16 * counts.length,
      );
    if (!intoAt) {
      if (this.copied?.workspace !== workspace)
        this.copied = { workspace, results: workspace.copies[1].subarray(at, this.beyond) };
      into.set(this.copied.results, at);
    }
    this.addRest(scale, vector, into);
    return true;
  }

  /** Zeroes those of the first `count` results that the kernel does not replace. */
  clearRest(into: Float64Array, count: number): void {
    for (let i = 0; i < this.at; i++) into[i] = 0;
    for (let i = this.beyond; i < count; i++) into[i] = 0;
  }

  private addRest(scale: number, vector: Float64Array, into: Float64Array): void {
    const { restResults } = this;
    const { starts, columns, values } = this.rest;
    for (let row = 0; row < restResults.length; row++) {
      let sum = 0;
      for (let i = starts[row], last = starts[row + 1]; i < last; i++)
        sum += values[i] * vector[columns[i]];
      into[restResults[row]] += scale * sum;
    }
  }
}

function rowSums({ first, repeats, stride, rows }: Repeats): Sums {
  const from = Math.min(...rows.map(({ column }) => column));
  const taps = rows.map(({ column, weights }) =>
    Array.from(weights, (weight, j): Tap => [column - from + j, weight]).filter(
      ([, weight]) => weight !== 0,
    ),
  );
  return { taps, repeats, from, stride, at: first };
}

/**
 * The stencil of the transpose, for the columns whose entries all lie in the repeating rows. One
 * repeat of the rows covers `span` columns.
 */
function columnSums({ taps: byRow, repeats, from, stride, at }: Sums, span: number): Sums {
  const period = byRow.length;
  const overlap = Math.floor((span - 1) / stride);
  const taps = Array.from({ length: stride }, (): Tap[] => []);
  byRow.forEach((row, phase) => {
    for (const [offset, weight] of row)
      taps[offset % stride].push([
        (overlap - Math.floor(offset / stride)) * period + phase,
        weight,
      ]);
  });
  // The columns of the last repeat need not all exist.
  return {
    taps,
    repeats: repeats - overlap - 1,
    from: at,
    stride: period,
    at: from + overlap * stride,
  };
}

/** The taps of an even number of sums as the kernel reads them, and how many each pair has. */
function inPairs(sums: readonly (readonly Tap[])[]): [Float64Array, Int32Array] {
  const pairs = Array.from({ length: sums.length / 2 }, (_, pair) => {
    const weights = new Map<number, number[]>();
    for (const side of [0, 1])
      for (const [offset, weight] of sums[2 * pair + side])
        cached(weights, offset, () => [0, 0])[side] = weight;
    return [...weights].sort(([a], [b]) => a - b);
  });
  const all = pairs.flat();
  const taps = new Float64Array(TAP * all.length);
  const offsets = words(taps);
  all.forEach(([offset, weights], i) => {
    taps.set(weights, TAP * i);
    offsets[2 * (TAP * i + 2)] = 8 * offset;
  });
  return [taps, Int32Array.from(pairs, ({ length }) => length)];
}

function stored(rows: readonly (readonly Tap[])[]): StoredRows {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach(({ length }, row) => (starts[row + 1] = starts[row] + length));
  const all = rows.flat();
  return {
    starts,
    columns: Int32Array.from(all, ([column]) => column),
    values: Float64Array.from(all, ([, value]) => value),
  };
}
