import { expect, test } from "vitest";
import { createSimd } from "../../../../src/core/numerics/simd";
import { largest } from "../../../support/runs";

test("a released memory comes back zeroed and to one caller only, at a larger size if need be", () => {
  const first = createSimd([20_000])!;
  first.arrays[0].fill(1);
  first.release();
  const [second, third] = [createSimd([10_000, 30_000])!, createSimd([20_000])!];
  expect(second.simd).toBe(first.simd);
  expect(third.simd).not.toBe(first.simd);
  expect(second.arrays.map(largest)).toEqual([0, 0]);
});
