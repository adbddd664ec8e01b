import { expect, test } from "vitest";
import { run } from "../../../../support/runs";

test("kernels that are too flat get a warning, and the default ones none", () => {
  const fields = {
    equation: "mew",
    domain: [0, 40],
    initial: { waves: [{ height: 0.5, at: 20 }] },
    end: 0.1,
    intervals: 200,
    step: 0.05,
  };
  expect(run({ ...fields, method: { name: "rbf", shape: 3 } }).codes).toContain("ill-conditioned");
  for (const kernel of ["multiquadric", "gaussian", "thin-plate"] as const)
    expect(run({ ...fields, method: { name: "rbf", kernel } }).codes).toEqual([]);
});
