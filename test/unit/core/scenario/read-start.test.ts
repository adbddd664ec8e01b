import { expect, test } from "vitest";
import { distance, run, sech } from "../../../support/runs";

test("the parts of a start add up, and numbers may be formulas in the parameters", () => {
  const points = Array.from({ length: 201 }, (_, i): [number, number] => [
    20 - i / 5,
    Math.exp(-((20 - i / 5) ** 2) / 8),
  ]);
  const { x, frames } = run({
    equation: "kdv",
    parameters: { a: "1/4", width: "160*a" },
    domain: ["-width/2", "width/2"],
    initial: { waves: [{ height: "8a", at: 19 }], formula: "a*cos(pi*x/20)", points },
    end: 1e-6,
  });
  const expected = x.map(
    (x) =>
      2 * sech(x - 19) ** 2 +
      2 * sech(x + 21) ** 2 +
      Math.cos((Math.PI * x) / 20) / 4 +
      Math.exp((-x * x) / 8),
  );
  expect(distance(frames[0].u, expected)).toBeLessThan(1e-5);
  expect(frames[0].L2).toBeUndefined();
});
