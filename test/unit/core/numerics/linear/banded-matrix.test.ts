import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BandedMatrix } from "../../../../../src/core/numerics/linear/banded-matrix";
import { CyclicMatrix } from "../../../../../src/core/numerics/linear/cyclic-matrix";
import { slotOf, type Matrix } from "../../../../../src/core/numerics/linear/matrix";
import { scatter } from "../../../../support/noise";
import { distance, largest } from "../../../../support/runs";

describe("the banded LU", () => {
  /** The residual of a solve, relative to the solution, for a matrix with nothing on its diagonal. */
  function residual(matrix: Matrix, offsets: number[], isCyclic: boolean, seed: number) {
    const { size } = matrix;
    const dense = Array.from({ length: size }, () => new Array(size).fill(0));
    for (let row = 0; row < size; row++) {
      for (const offset of offsets) {
        const column = isCyclic ? (row + offset + 5 * size) % size : row + offset;
        if (column < 0 || column >= size) continue;
        const value = scatter(seed + 17 * row + offset);
        dense[row][column] += value;
        matrix.entries[slotOf(matrix, row, column)] += value;
      }
    }
    const right = Float64Array.from({ length: size }, (_, i) => scatter(i));
    const solution = right.slice();
    fc.pre(matrix.factor() > 0);
    matrix.solve(solution);
    const image = dense.map((row) => row.reduce((sum, value, j) => sum + value * solution[j], 0));
    return distance(image, right) / Math.max(1, largest(solution));
  }

  test.each([false, true])("pivots its way through a zero diagonal (cyclic: %s)", (isCyclic) => {
    const reach = fc.integer({ min: 1, max: 4 });
    const property = fc.property(
      fc.integer({ min: 4, max: 40 }),
      reach,
      reach,
      fc.nat(1000),
      (size, lower, upper, seed) => {
        const offsets = Array.from({ length: lower + upper + 1 }, (_, i) => i - lower).filter(
          Boolean,
        );
        const matrix = isCyclic
          ? new CyclicMatrix(size, Math.max(lower, upper))
          : new BandedMatrix(size, lower, upper);
        expect(residual(matrix, offsets, isCyclic, seed)).toBeLessThan(1e-13);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("reports a singular matrix by its pivot", () => {
    const matrix = new BandedMatrix(2, 1, 1);
    matrix.entries.set([0.1, 0.3], slotOf(matrix, 0, 0));
    matrix.entries.set([0.7, 2.1], slotOf(matrix, 1, 0));
    expect(matrix.factor()).toBeLessThan(1e-15);
  });
});
