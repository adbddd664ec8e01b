import { expect, test } from "vitest";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { waves } from "../../../support/collisions";
import { run } from "../../../support/runs";

test.each([
  ["the integrable KdV", { equation: "kdv" }, "elastic"],
  ["the integrable Gardner equation", { equation: "gardner" }, "elastic"],
  ["RLW", { equation: "rlw" }, "inelastic"],
  ["KdV at a loose tolerance", { equation: "kdv", tolerance: 1e-3 }, undefined],
  [
    "KdV by a method of second order",
    { equation: "kdv", method: "quintic-collocation" },
    undefined,
  ],
])("the verdict on %s", (_, fields, verdict) => {
  expect(run(fields).collision!.verdict).toBe(verdict);
});

test("only an equation that is known to be integrable has elastic collisions", () => {
  const typed = (equation: string) =>
    run({
      ...spellOut({ version: 1, equation: "kdv" }),
      equation,
      initial: waves([2, -24], [0.5, -7]),
      end: 11,
    }).collision!;
  expect(typed("u_t + 3*(u^2)_x + u_xxx = 0").verdict).toBe("elastic");
  const nearlyKdv = typed("u_t + 3*(u^2)_x + u_xxx - 1e-6*u_xxt = 0");
  expect(nearlyKdv.verdict).toBeUndefined();
  expect(nearlyKdv.radiation).toBeLessThan(nearlyKdv.resolvedRadiation);
  expect(nearlyKdv.noVerdict).toEqual({
    reason: "unseen",
    message: expect.stringMatching(/e-9 .* would have been seen/),
  });
});
