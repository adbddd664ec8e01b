import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CyclicMatrix } from "../../../../../src/core/numerics/linear/cyclic-matrix";
import { slotOf } from "../../../../../src/core/numerics/linear/matrix";
import { distance, largest } from "../../../../support/runs";

describe("the banded LU", () => {
  test.each([
    ["a strong diagonal", 6],
    ["a weak one", 0.3],
    ["none, which needs row swaps", 0],
  ])("solves a narrow cyclic band whose entries have changed, with %s", (_, diagonal) => {
    const sizes = fc.oneof(fc.integer({ min: 5, max: 40 }), fc.constant(700));
    const reaches = fc.integer({ min: 1, max: 2 });
    const property = fc.property(sizes, reaches, fc.nat(1000), (size, reach, seed) => {
      const matrix = new CyclicMatrix(size, reach);
      const offsets = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
      const entry = (row, offset) =>
        offset === 0 ? diagonal : Math.sign(offset) + 0.4 * Math.sin(seed + row * row + offset);
      const fill = () => {
        matrix.entries.fill(0);
        for (let row = 0; row < size; row++)
          for (const offset of offsets)
            matrix.entries[slotOf(matrix, row, (row + offset + size) % size)] = entry(row, offset);
      };
      fill();
      fc.pre(matrix.factor() > 1e-6);
      fill();
      expect(matrix.refactor()).toBe(true);
      const right = Float64Array.from({ length: size }, (_, i) => Math.cos(i * i));
      const solution = right.slice();
      matrix.solve(solution);
      const image = right.map((_, row) =>
        offsets.reduce((sum, to) => sum + entry(row, to) * solution[(row + to + size) % size], 0),
      );
      expect(distance(image, right) / Math.max(1, largest(solution))).toBeLessThan(1e-13);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
