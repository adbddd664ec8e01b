import { expect, test } from "vitest";
import { withUncertainty } from "../../../src/core/known-digits";

test.each([
  [-1.956634, 2.1e-4, "-1.9566 ± 0.0003"],
  [0.48883, 0.0096, "0.49 ± 0.01"],
  [2, 0.002, "2.000 ± 0.002"],
  [49116, 230, "49100 ± 300"],
  [-0.0004, 0.01, "0.00 ± 0.01"],
  [1.23456789012, 0, "1.234568 ± 0.000001"],
])("%d with the uncertainty %d is shown as %s", (value, uncertainty, text) => {
  expect(withUncertainty(value, uncertainty)).toBe(text);
});
