import { expect, test } from "vitest";
import { run } from "../../../support/runs";
import { checkOf, soliton } from "../../../support/self-check";

test.each([
  [{ tolerance: 1e-3 }, "Tighten the tolerance"],
  [{ method: "differences-midpoint", intervals: 800, step: 0.01 }, "Refine the grid and the step"],
  [
    {
      method: { name: "differences-midpoint", time: "rk4" },
      intervals: 400,
      step: 0.0005,
      end: 0.2,
    },
    "Refine the grid and the step",
  ],
  [{ method: "differences-midpoint", intervals: 110, step: 0.02 }, "Switch to Auto"],
  [
    { method: { name: "differences-midpoint", time: "forward-euler" }, intervals: 400, step: 0.01 },
    "Switch to Auto",
  ],
])("the fix for %j cuts the true error to under a third", (fields, label) => {
  const { fix } = checkOf({ ...soliton, ...fields });
  expect(fix.label).toBe(label);
  const [before, after] = [{}, fix.changes].map((changes) =>
    run({ ...soliton, ...fields, ...changes }),
  );
  expect(after.stoppedAt).toBeUndefined();
  expect(after.last.Linf).toBeLessThan(before.stoppedAt ? 1e-4 : before.last.Linf / 3);
});
