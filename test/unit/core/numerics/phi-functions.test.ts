import { expect, test } from "vitest";
import { phiFunctions } from "../../../../src/core/numerics/phi-functions";
import { distance, largest } from "../../../support/runs";

test.each([
  [0, 0],
  [1e-9, 1e-8],
  [-0.3, 3.4],
  [0, 3.6],
  [-20, 15],
])("the φ-functions at %d + %di equal their integrals", (re, im) => {
  const phi = new Float64Array(16);
  phiFunctions(re, im, phi);
  for (let k = 1, factorial = 1; k <= 7; factorial *= k++) {
    // Simpson's rule on ∫₀¹ exp(z(1 − s)) s^(k−1)/(k−1)! ds
    const sum = [0, 0];
    for (let i = 0, n = 20_000; i <= n; i++) {
      const s = i / n;
      const weight =
        ((i === 0 || i === n ? 1 : i % 2 ? 4 : 2) * Math.exp(re * (1 - s)) * s ** (k - 1)) /
        (3 * n * factorial);
      sum[0] += weight * Math.cos(im * (1 - s));
      sum[1] += weight * Math.sin(im * (1 - s));
    }
    expect(distance(phi.subarray(2 * k, 2 * k + 2), sum) / largest(sum)).toBeLessThan(1e-12);
  }
});
