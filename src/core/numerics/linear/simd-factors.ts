import { createSimd } from "../simd";
import { words } from "../simd-functions";
import type { Factors, Matrix } from "./matrix";

/** The entries of a 2 × 2 block, which is stored by columns. */
const BLOCK = 4;
/** The kernel always reads at least this many off-diagonal blocks in a block row. */
const LEAST_REACH = 3;
/** The 32-bit words in the record of one pair of unknowns. */
const RECORD = 5;

export type Solver = (values: Float64Array) => void;

/** The fastest solver for a factored matrix that will serve many times. Making it costs about forty solves. */
export function reusableSolver(matrix: Matrix): Solver {
  return simdSolver(matrix.factors()) ?? ((values) => matrix.solve(values));
}

/**
 * Forward and back substitution in the kernel, if it runs. L and U are cut into 2 × 2 blocks, and each row of
 * blocks is divided by the one on its diagonal, so that the two unknowns of a pair do not wait for each other.
 */
export function simdSolver(factors: Factors): Solver | undefined {
  const size = factors.rowOrder.length;
  const pairs = Math.ceil(size / 2);
  // Both substitutions share one list of records: the block rows of L downwards, and then those of
  // U upwards.
  const recordOf = (row: number, isUpper: boolean): number =>
    isUpper ? 2 * pairs - 1 - (row >> 1) : row >> 1;
  const distance = (row: number, column: number): number => Math.abs((row >> 1) - (column >> 1));
  const reaches = new Int32Array(2 * pairs).fill(LEAST_REACH);
  factors.visit((row, column) => {
    const record = recordOf(row, column >= row);
    reaches[record] = Math.max(reaches[record], distance(row, column));
  });
  const starts = new Int32Array(2 * pairs + 1);
  reaches.forEach((reach, record) => (starts[record + 1] = starts[record] + BLOCK * (reach + 1)));

  const made = createSimd([starts[2 * pairs], 2 * pairs + 1, RECORD * pairs, 2 * pairs, 2 * pairs]);
  if (!made) return undefined;
  const { simd } = made;
  const [blocks, padded, list] = made.arrays;
  for (const start of starts.subarray(0, -1)) blocks[start] = blocks[start + 3] = 1;
  factors.visit((row, column, value) => {
    const [record, away] = [recordOf(row, column >= row), distance(row, column)];
    const block = starts[record] + BLOCK * away;
    blocks[block + 2 * (column & 1) + (row & 1)] = value;
  });

  // An odd size leaves a spare unknown. It is read from a zero beyond the values, and written beyond that.
  const given = padded.subarray(0, size);
  const unknowns = new Int32Array(2 * pairs).fill(size + 1);
  factors.columnPositions.forEach((place, unknown) => (unknowns[place] = unknown));
  const records = words(list);
  const [blocksAt, givenAt, recordsAt, halfwayAt, listAt] = made.arrays.map(
    (array) => array.byteOffset,
  );
  for (let record = 0; record < 2 * pairs; record++) {
    divideByFirst(blocks, starts[record], starts[record + 1]);
    records[RECORD * record] = reaches[record];
  }
  for (let row = 0; row < 2 * pairs; row++) {
    const [down, up] = [false, true].map(
      (isUpper) => RECORD * recordOf(row, isUpper) + 1 + (row & 1),
    );
    records[down] = givenAt + 8 * (row < size ? factors.rowOrder[row] : size);
    records[down + 2] = records[up] = halfwayAt + 8 * row;
    records[up + 2] = givenAt + 8 * unknowns[row];
  }

  return (values) => {
    given.set(values);
    simd.substitute(blocksAt, recordsAt, listAt, pairs);
    simd.substitute(blocksAt + 8 * starts[pairs], recordsAt + 4 * RECORD * pairs, listAt, pairs);
    values.set(given);
  };
}

/** Inverts the first of some blocks, which is triangular, and multiplies the others by the result. */
function divideByFirst(blocks: Float64Array, from: number, to: number): void {
  const top = (blocks[from] = 1 / blocks[from]);
  const bottom = (blocks[from + 3] = 1 / blocks[from + 3]);
  const below = (blocks[from + 1] *= -top * bottom);
  const above = (blocks[from + 2] *= -top * bottom);
  for (let at = from + BLOCK; at < to; at += 2) {
    const first = blocks[at];
    blocks[at] = top * first + above * blocks[at + 1];
    blocks[at + 1] = below * first + bottom * blocks[at + 1];
  }
}
