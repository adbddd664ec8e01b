import { createSimd, words } from "../simd";
import type { Factors, Matrix } from "./matrix";

/** The entries of a 2 × 2 block, which is stored by columns. */
const BLOCK = 4;
/** An unknown that counts for less than this in the row of another is far below its round-off. */
const NEGLIGIBLE = 1e-19;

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
  const reaches = new Int32Array(2 * pairs).fill(1);
  factors.visit((row, column) => {
    const turn = turnOf(row, column >= row);
    reaches[turn] = Math.max(reaches[turn], distance(row, column));
  });
  const starts = new Int32Array(2 * pairs + 1);
  reaches.forEach((reach, turn) => (starts[turn + 1] = starts[turn] + BLOCK * (reach + 1)));

  const made = createSimd([starts[2 * pairs], 2 * pairs + 1, 3 * pairs, 4 * pairs]);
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
  const [lowerAt, givenAt, turnsAt, workAt] = made.arrays.map((array) => array.byteOffset);
  let [stored, upperAt] = [0, 0];
  for (let turn = 0; turn < 2 * pairs; turn++) {
    if (turn === pairs) upperAt = lowerAt + 8 * stored;
    const [from, to] = [starts[turn], starts[turn + 1]];
    divideByFirst(blocks, from, to);
    const isDiagonal = areDiagonal(blocks, from, to);
    for (let at = from; at < to; at++)
      if (!isDiagonal || at % BLOCK === 0 || at % BLOCK === 3) blocks[stored++] = blocks[at];
    turns[3 * turn] = isDiagonal ? -reaches[turn] : reaches[turn];
    for (let side = 0; side < 2; side++) {
      const row = 2 * (turn < pairs ? turn : 2 * pairs - 1 - turn) + side;
      const entry = turn >= pairs ? unknowns[row] : row < size ? factors.rowOrder[row] : size;
      turns[3 * turn + 1 + side] = givenAt + 8 * entry;
    }
  }

  return (values) => {
    given.set(values);
    simd.substitute(lowerAt, turnsAt, workAt, pairs, 0);
    simd.substitute(
      upperAt,
      turnsAt + 12 * pairs,
      workAt + 16 * pairs,
      pairs,
      workAt + 16 * (pairs - 1),
    );
    values.set(given);
  };
}

/** Whether some blocks leave the two unknowns of their pairs apart. Those of a folded cycle do, except near its two folds. */
function areDiagonal(blocks: Float64Array, from: number, to: number): boolean {
  const own = Math.min(Math.abs(blocks[from]), Math.abs(blocks[from + 3]));
  for (let at = from; at < to; at += BLOCK)
    if (
      !(Math.abs(blocks[at + 1]) + Math.abs(blocks[at + 2]) <= NEGLIGIBLE * (at === from ? own : 1))
    )
      return false;
  return true;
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
