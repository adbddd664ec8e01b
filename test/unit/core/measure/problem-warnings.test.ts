import { describe, expect, test } from "vitest";
import { run, typedScenario, warningOf } from "../../../support/runs";

test("a start whose ends differ is named with both values", () => {
  const fields = typedScenario(
    "u_t - 6*u*u_x + u_xxx = 0",
    "(erf(x) - 1)/2 - 5*sech(x - 1)",
    [-20, 20],
    0.01,
  );
  expect(warningOf(fields, "ends-mismatch")).toMatch(
    /is -1 at the left end and -5.6\d*e-8 at the right/,
  );
});

describe("warnings", () => {
  test("ends-mismatch gives the two end values", () => {
    const { warnings } = run({
      equation: "u_t - 6*u*u_x + u_xxx = 0",
      domain: [-30, 30],
      initial: "(erf(x) - 1)/2 - 5*sech(x - 1)",
      end: 0.1,
    });
    expect(warnings).toContainEqual({
      code: "ends-mismatch",
      message: expect.stringContaining("-1 at the left end and 0 at the right"),
    });
  });
});
