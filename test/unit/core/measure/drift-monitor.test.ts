import { describe, expect, test } from "vitest";
import { run } from "../../../support/runs";

describe("warnings", () => {
  test("invariant-drift comes when one solve a step loses mass", () => {
    const { warnings } = run({
      equation: "mew",
      method: { name: "quintic-collocation", solves: 1 },
      intervals: 800,
      step: 0.2,
      end: 20,
    });
    expect(warnings).toEqual([
      { code: "invariant-drift", message: expect.stringMatching(/changes by \d+%/) },
    ]);
  });

  test("a bore that gains mass through its end raises none", () => {
    const { frames, warnings } = run({
      equation: "ew",
      domain: [-20, 50],
      boundary: { left: { u: 0.1 }, right: { u: 0 } },
      initial: "0.05*(1 - tanh(x/2))",
      method: "quintic-collocation",
      integrals: { mass: "u" },
      end: 100,
    });
    expect(warnings).toEqual([]);
    expect(frames[1].integrals.mass - frames[0].integrals.mass).toBeCloseTo(
      (100 * 0.1 ** 2) / 2,
      5,
    );
  });
});
