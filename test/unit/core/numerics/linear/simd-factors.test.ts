import fc from "fast-check";
import { expect, test } from "vitest";
import { BandPattern } from "../../../../../src/core/numerics/linear/band-pattern";
import { simdSolver } from "../../../../../src/core/numerics/linear/simd-factors";
import { SparseRows } from "../../../../../src/core/numerics/linear/sparse-rows";
import { noise, noisy } from "../../../../support/noise";
import { distance, largest } from "../../../../support/runs";

test("the kernel's substitution solves a band, plain or cyclic, with or without row swaps", () => {
  const systems = fc.record({
    size: fc.integer({ min: 14, max: 90 }),
    reach: fc.constantFrom(0, 1, 2, 2, 3),
    diagonal: fc.constantFrom(0, 0.8, 6),
    isCyclic: fc.boolean(),
    threshold: fc.constantFrom(1, 0.1),
    seed: fc.nat(1000),
  });
  const property = fc.property(systems, ({ size, reach, diagonal, isCyclic, threshold, seed }) => {
    const rows = new SparseRows(size, (row) =>
      Array.from({ length: 2 * reach + 1 }, (_, j) => [
        row - reach + j,
        noise(seed + j) + (j === reach ? diagonal : 0),
      ])
        .map(([column, value]) => [isCyclic ? (column + size) % size : column, value])
        .filter(([column]) => column >= 0 && column < size),
    );
    const product = [new SparseRows(size, (row) => [[row, 1]]), rows];
    const matrix = new BandPattern(size, isCyclic, [product]).assemble([product]);
    fc.pre(matrix.factor(threshold) > 1e-3);
    const solve = simdSolver(matrix.factors());
    solve(new Float64Array(size).fill(NaN));
    const [solution, image] = [noisy(size, seed), new Float64Array(size)];
    solve(solution);
    rows.multiply(solution, image);
    expect(distance(image, noisy(size, seed))).toBeLessThan(1e-12 * largest(solution));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
