import { expect, test } from "vitest";
import { createGrid, nodeAt } from "../../../../../src/core/space/grid";
import {
  kernelSum,
  kernels,
  radialKernel,
} from "../../../../../src/core/space/radial/radial-kernels";
import { largest } from "../../../../support/runs";

test.each(
  Object.keys(kernels).flatMap((name) => [true, false].map((isPeriodic) => [name, isPeriodic])),
)("a sum of %s kernels is that of its terms (periodic: %s)", (name, isPeriodic) => {
  const grid = createGrid({ left: -3, length: 11, isPeriodic }, 24);
  const [kernel, sum] = [radialKernel, kernelSum].map((make) => make(name, undefined, grid));
  const weights = new Float64Array(grid.nodeCount).map((_, j) => Math.sin(j * j));
  for (const x of [-3, nodeAt(grid, 7), 0.123, 7.99])
    for (const order of [0, 1, 2]) {
      const terms = weights.map((weight, j) => weight * kernel(x - nodeAt(grid, j), order));
      const expected = terms.reduce((total, term) => total + term);
      expect(Math.abs(sum(weights, x, order) - expected)).toBeLessThan(1e-13 * largest(terms));
    }
});
