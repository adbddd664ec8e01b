import { expect, test } from "vitest";
import { polynomialRoots } from "../../../../src/core/numerics/polynomial-roots";

test("roots whose sizes lie forty orders apart are each found to their own precision", () => {
  // z (z − 1e-20)(z² + 1)(z − 1e20), without the terms that are below round-off
  const roots = polynomialRoots([0, 1, -1e20, 2, -1e20, 1].map((value) => [value, 0]));
  for (const [re, im] of [
    [0, 0],
    [1e-20, 0],
    [0, 1],
    [0, -1],
    [1e20, 0],
  ]) {
    const nearest = Math.min(...roots.map(([a, b]) => Math.hypot(a - re, b - im)));
    expect(nearest).toBeLessThanOrEqual(1e-12 * Math.hypot(re, im));
  }
});
