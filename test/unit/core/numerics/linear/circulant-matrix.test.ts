import { expect, test } from "vitest";
import { CirculantMatrix } from "../../../../../src/core/numerics/linear/circulant-matrix";
import { DenseMatrix } from "../../../../../src/core/numerics/linear/dense-matrix";
import { noisy } from "../../../../support/noise";
import { distance } from "../../../../support/runs";

test("a circulant matrix multiplies and solves as its entries say, and knows when it is singular", () => {
  for (const size of [8, 24, 60]) {
    const row = noisy(size, 1);
    const dense = new DenseMatrix(size, (i, j) => row[(j - i + size) % size]);
    const [ours, theirs] = [new CirculantMatrix(row), dense].map((matrix) => {
      const image = new Float64Array(size);
      matrix.multiply(noisy(size, 2), image);
      return image;
    });
    expect(distance(ours, theirs)).toBeLessThan(1e-13);
    new CirculantMatrix(row).factor().solve(theirs);
    expect(distance(theirs, noisy(size, 2))).toBeLessThan(1e-12);
  }
  // The mean of two neighbours cannot see a sawtooth.
  expect(new CirculantMatrix(Float64Array.of(1, 1, 0, 0, 0, 0, 0, 0)).factor().pivot).toBe(0);
});
