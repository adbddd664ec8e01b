import fc from "fast-check";
import { expect, test } from "vitest";
import { BandPattern } from "../../../../../src/core/numerics/linear/band-pattern";
import { slotOf } from "../../../../../src/core/numerics/linear/matrix";
import { SparseRows } from "../../../../../src/core/numerics/linear/sparse-rows";
import { noise } from "../../../../support/noise";
import { distance } from "../../../../support/runs";

/** Rows that repeat along a grid, in the same columns like the points of an element or else staggered. */
function repeatingRow({ stride, repeats, isCyclic }, { period, width, isStaggered, seed }, row) {
  const [repeat, phase] = [Math.floor(row / period), row % period];
  const first = repeat * stride + (isStaggered ? phase % 2 : 0);
  const isEnd = !isCyclic && (repeat === 0 || repeat === repeats - 1);
  return Array.from({ length: width }, (_, j) => [
    isCyclic ? (first + j) % (repeats * stride) : first + j,
    noise(seed + 20 * phase + j + (isEnd ? row + 1 : 0)),
  ]);
}

test("sparse rows multiply as their entries say: forwards, transposed, and into a band", () => {
  const shape = fc.record({
    width: fc.integer({ min: 1, max: 9 }),
    isStaggered: fc.boolean(),
    seed: fc.nat(1000),
  });
  const grids = fc.record({
    period: fc.constantFrom(1, 2, 4, 7, 10),
    stride: fc.constantFrom(1, 2, 4),
    repeats: fc.constantFrom(12, 25, 41, 70, 301),
    isCyclic: fc.boolean(),
    isCollocated: fc.boolean(),
  });
  const property = fc.property(grids, shape, shape, (grid, testShape, trialShape) => {
    const { period, repeats, isCyclic, isCollocated } = grid;
    const stride = isCollocated ? period : grid.stride;
    const [count, size] = [period * repeats, stride * repeats + (isCyclic ? 0 : 10)];
    const rowsOf = (own) => (row) => repeatingRow({ ...grid, stride }, { ...own, period }, row);
    const testRow = isCollocated ? (row) => [[row, 1]] : rowsOf(testShape);
    const trialRow = rowsOf(trialShape);
    const [tests, trials] = [testRow, trialRow].map((rowAt) => new SparseRows(count, rowAt));
    const [state, weights] = [size, count].map((n) => new Float64Array(n).map((_, i) => noise(i)));

    const wanted = { image: new Float64Array(count), transposed: new Float64Array(size) };
    const pattern = new BandPattern(size, isCyclic, [[tests, trials]]);
    const [matrix, wantedMatrix] = [pattern.assemble([]), pattern.assemble([])];
    weights.forEach((weight, row) => {
      for (const [column, value] of trialRow(row)) {
        wanted.image[row] += value * state[column];
        wanted.transposed[column] += 2 * value * weight;
        for (const [top, factor] of testRow(row))
          wantedMatrix.entries[slotOf(matrix, top, column)] += 3 * factor * weight * value;
      }
    });

    const [image, transposed] = [new Float64Array(count).fill(9), new Float64Array(size)];
    trials.multiply(state, image);
    trials.addTransposed(2, weights, transposed);
    tests.addTransposedProduct(3, weights, trials, matrix);
    expect(distance(image, wanted.image)).toBeLessThan(1e-12);
    expect(distance(transposed, wanted.transposed)).toBeLessThan(1e-12);
    expect(distance(matrix.entries, wantedMatrix.entries)).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
