import { describe, expect, test } from "vitest";
import { run } from "../../../support/runs";

describe("warnings", () => {
  test("not-converged comes when the step is too long for the iteration", () => {
    expect(
      run({ equation: "mew", method: "quintic-collocation", intervals: 400, step: 4, end: 8 })
        .codes,
    ).toContain("not-converged");
  });
});
