import { expect, test } from "vitest";
import { depthOf } from "../../../../src/core/equations/waves/bed";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { planOfWaves } from "../../../support/wave-starts";

test("a named equation's parameter may be a formula in one that the scenario gives before it", () => {
  const { problem } = planOfWaves("bbm-bbm", [], {
    parameters: { drop: 0.3, h: "1 - drop*sech(x)" },
  });
  expect(depthOf(problem.equation)?.(0)).toBeCloseTo(0.7, 12);
});

test("a named equation's scene fills in whatever is left out", () => {
  expect(
    spellOut({ version: 1, equation: "BBM", parameters: { mu: 2 }, initial: "sech(x)" }),
  ).toEqual({
    version: 1,
    equation: "rlw",
    parameters: { eps: 1, mu: 2 },
    domain: [0, 160],
    end: 40,
    initial: { formula: "sech(x)" },
    boundary: "periodic",
    method: { name: "auto" },
    tolerance: 1e-6,
  });
});
