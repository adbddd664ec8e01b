import fc from "fast-check";
import { expect, test } from "vitest";
import { ComplexMatrix } from "../../../../../src/core/numerics/linear/complex-matrix";
import { diagonalise } from "../../../../../src/core/numerics/linear/diagonalise";
import { distance, largest } from "../../../../support/runs";

// Small whole entries make repeated eigenvalues and Jordan blocks common.
const matrices = fc.integer({ min: 1, max: 8 }).chain((size) =>
  fc
    .array(fc.constantFrom(0, 0, 0, 0, 1, -1, 2), {
      minLength: 2 * size * size,
      maxLength: 2 * size * size,
    })
    .map((entries) => new ComplexMatrix(size, entries)),
);

test("any small matrix is rebuilt from its eigenvalues, basis and coupling", () => {
  fc.assert(
    fc.property(matrices, (matrix) => {
      const { eigenvalues, basis, coupling } = diagonalise(matrix, 10);
      eigenvalues.forEach((value, i) => coupling.set(i, i, ...value));
      const rebuilt = basis.times(coupling).times(basis.inverted().inverse);
      expect(distance(rebuilt.entries, matrix.entries)).toBeLessThan(1e-8);
    }),
    { numRuns: 500, seed: 1 },
  );
});

test("a wave operator is diagonalised, except where its frequency is too low to show", () => {
  const wave = (k: number) => diagonalise(new ComplexMatrix(2, [0, 0, 1, 0, -k * k, 0, 0, 0]), 100);
  expect(
    wave(1e4)
      .eigenvalues.map(([, im]) => Math.round(im))
      .sort(),
  ).toEqual([-1e4, 1e4]);
  expect([1e4, 1, 0].map((k) => largest(wave(k).coupling.entries) > 0)).toEqual([
    false,
    false,
    true,
  ]);
});
