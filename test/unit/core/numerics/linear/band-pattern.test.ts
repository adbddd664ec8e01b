import fc from "fast-check";
import { expect, test } from "vitest";
import { BandPattern } from "../../../../../src/core/numerics/linear/band-pattern";
import { DenseMatrix } from "../../../../../src/core/numerics/linear/dense-matrix";
import { SparseRows } from "../../../../../src/core/numerics/linear/sparse-rows";
import { noise } from "../../../../support/noise";
import { distance, largest } from "../../../../support/runs";

/** One stencil down the middle, as on an even grid, and wider rows of other sizes at the two ends. */
const systems = fc.record({
  size: fc.integer({ min: 12, max: 90 }),
  reach: fc.constantFrom(0, 1, 2, 2, 3),
  diagonal: fc.constantFrom(0, 0.8, 6),
  isCyclic: fc.boolean(),
  seed: fc.nat(1000),
});

function rowOf({ size, reach, diagonal, isCyclic, seed }, row) {
  const isEnd = !isCyclic && (row < reach || row >= size - reach);
  const first = isEnd ? (row < reach ? 0 : size - 2 * reach - 1) : row - reach;
  return Array.from({ length: 2 * reach + 1 }, (_, j) => [
    (first + j + size) % size,
    isEnd ? 1e6 * noise(seed + 9 * row + j) : noise(seed + j) + (j === reach ? diagonal : 0),
  ]);
}

test("banded and dense solves agree, with or without row swaps, and again after the entries change", () => {
  const property = fc.property(systems, (system) => {
    const { size, isCyclic } = system;
    const identity = new SparseRows(size, (row) => [[row, 1]]);
    const rows = new SparseRows(size, (row) => rowOf(system, row));
    const matrix = new BandPattern(size, isCyclic, [[identity, rows]]).assemble([]);
    for (const pass of [0, 1]) {
      const weights = new Float64Array(size).map((_, i) => 1.5 + noise(i + pass));
      const given = Array.from(weights, (_, row) => new Map(rowOf(system, row)));
      const entryAt = (row, column) => weights[row] * (given[row].get(column) ?? 0);
      const dense = new DenseMatrix(size, entryAt).factor();
      fc.pre(dense.pivot > 1e-4);
      matrix.entries.fill(0);
      identity.addTransposedProduct(1, weights, rows, matrix);
      expect(pass === 0 ? matrix.factor() > 0 : matrix.refactor()).toBe(true);
      const [ours, theirs] = [matrix, dense].map((solver) => {
        const values = new Float64Array(size).map((_, i) => noise(3 * i));
        solver.solve(values);
        return values;
      });
      fc.pre(largest(theirs) < 1e4);
      const image = new Float64Array(size);
      new DenseMatrix(size, entryAt).multiply(ours, image);
      const misses = image.map(
        (value, i) => (value - noise(3 * i)) / largest(rowOf(system, i).map(([, entry]) => entry)),
      );
      expect(largest(misses)).toBeLessThan(1e-13 * largest(ours));
      // On a periodic domain the dense factors can grow exponentially (Wright 1993), so there they are no yardstick.
      if (!isCyclic) expect(distance(ours, theirs)).toBeLessThan(1e-10 * largest(theirs));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
