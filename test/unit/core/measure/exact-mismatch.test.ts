import { expect, test } from "vitest";
import { KDV } from "../../../support/hard-problems";
import { typedScenario, warningOf } from "../../../support/runs";

test.each([
  ["2*sech(x - 2*t)^2", "does not solve the equation"],
  ["2*sech(x - 1 - 4*t)^2", "from the start"],
  ["2.000001*sech(x - 4*t)^2", undefined],
])("the exact solution %s is checked", (exact, cause) => {
  const message = warningOf(
    typedScenario(KDV, "2*sech(x)^2", [-20, 20], 0.5, { exact }),
    "exact-mismatch",
  );
  expect(message).toEqual(cause && expect.stringContaining(cause));
});
