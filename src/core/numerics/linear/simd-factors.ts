import { createSimd } from "../simd";
import { words } from "../simd-functions";
import type { Factors, Matrix } from "./matrix";

/** The entries of a 2 × 2 block, which is stored by columns. */
const BLOCK = 4;
/** The kernel takes the blocks of at least so many earlier pairs. */
const LEAST_REACH = 3;
/** The words that the kernel reads for each pair. */
const TURN = 5;

export type Solver = (values: Float64Array) => void;

/** The fastest solver for a factored matrix that will serve many times. Making it costs about forty solves. */
export function lastingSolver(matrix: Matrix): Solver {
  return simdSolver(matrix.factors()) ?? ((values) => matrix.solve(values));
}

/**
 * Forward and back substitution in the kernel, if it runs. L and U are cut into 2 × 2 blocks, and each row of
 * blocks is divided by the one on its diagonal, so that the two unknowns of a pair do not wait for each other.
 */
export function simdSolver(factors: Factors): Solver | undefined {
  const size = factors.rowOrder.length;
  const pairs = Math.ceil(size / 2);
  // The sweeps are one list of turns: down the rows of L, and then up those of U.
  const turnOf = (row: number, isUpper: boolean): number =>
    isUpper ? 2 * pairs - 1 - (row >> 1) : row >> 1;
  const distance = (row: number, column: number): number => Math.abs((row >> 1) - (column >> 1));
  const reaches = new Int32Array(2 * pairs).fill(LEAST_REACH);
  factors.visit((row, column) => {
    const turn = turnOf(row, column >= row);
    reaches[turn] = Math.max(reaches[turn], distance(row, column));
  });
  const starts = new Int32Array(2 * pairs + 1);
  reaches.forEach((reach, turn) => (starts[turn + 1] = starts[turn] + BLOCK * (reach + 1)));

  const made = createSimd([starts[2 * pairs], 2 * pairs + 1, TURN * pairs, 2 * pairs, 2 * pairs]);
  if (!made) return undefined;
  const { simd } = made;
  const [blocks, padded, list] = made.arrays;
  for (const start of starts.subarray(0, -1)) blocks[start] = blocks[start + 3] = 1;
  factors.visit((row, column, value) => {
    const [turn, away] = [turnOf(row, column >= row), distance(row, column)];
    const block = starts[turn] + BLOCK * away;
    blocks[block + 2 * (column & 1) + (row & 1)] = value;
  });

  // An odd size leaves a spare unknown. It is read from a zero beyond the values, and written beyond that.
  const given = padded.subarray(0, size);
  const unknowns = new Int32Array(2 * pairs).fill(size + 1);
  factors.places.forEach((place, unknown) => (unknowns[place] = unknown));
  const turns = words(list);
  const [blocksAt, givenAt, turnsAt, halfwayAt, listAt] = made.arrays.map(
    (array) => array.byteOffset,
  );
  for (let turn = 0; turn < 2 * pairs; turn++) {
    divideByFirst(blocks, starts[turn], starts[turn + 1]);
    turns[TURN * turn] = reaches[turn];
  }
  for (let row = 0; row < 2 * pairs; row++) {
    const [down, up] = [false, true].map((isUpper) => TURN * turnOf(row, isUpper) + 1 + (row & 1));
    turns[down] = givenAt + 8 * (row < size ? factors.rowOrder[row] : size);
    turns[down + 2] = turns[up] = halfwayAt + 8 * row;
    turns[up + 2] = givenAt + 8 * unknowns[row];
  }

  return (values) => {
    given.set(values);
    simd.substitute(blocksAt, turnsAt, listAt, pairs);
    simd.substitute(blocksAt + 8 * starts[pairs], turnsAt + 4 * TURN * pairs, listAt, pairs);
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
