import { expect, test } from "vitest";
import { lobattoPoints } from "../../../../src/core/numerics/quadrature";
import { distance } from "../../../support/runs";

test("five Lobatto points are the ends, the middle and ±√(3/7)", () => {
  const inner = Math.sqrt(3 / 7) / 2;
  expect(distance(lobattoPoints(5), [0, 0.5 - inner, 0.5, 0.5 + inner, 1])).toBeLessThan(1e-15);
});
