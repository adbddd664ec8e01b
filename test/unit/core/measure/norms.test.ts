import { expect, test } from "vitest";
import { atStart, distance } from "../../../support/runs";

test("the error norms are sqrt(h Σ e²) and max |e|", () => {
  const { L2, Linf } = atStart({ initial: "exp(-x^2)", exact: "exp(-x^2) + 0.01" });
  expect(distance([L2!, Linf!], [0.01 * Math.sqrt(80), 0.01])).toBeLessThan(1e-9);
});
