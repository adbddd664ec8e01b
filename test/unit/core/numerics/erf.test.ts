import { expect, test } from "vitest";
import { erf } from "../../../../src/core/numerics/erf";
import { distance } from "../../../support/runs";

test("erf matches the table of Abramowitz and Stegun (1964)", () => {
  expect(
    distance([0.5, -1, 2, 7].map(erf), [0.5204998778, -0.8427007929, 0.995322265, 1]),
  ).toBeLessThan(1e-10);
});
