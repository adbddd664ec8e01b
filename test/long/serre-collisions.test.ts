import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../support/runs";

const { serre } = JSON.parse(readFileSync("test/fixtures/other-forms.json", "utf8"));

test.each(serre)(
  "Serre's waves of heights $heights run up and are shifted as an independent solver finds",
  ({ heights, runUp, waves }) => {
    const { collision, warnings } = run({
      equation: "serre",
      initial: {
        waves: heights.map((height, n) => ({ height, at: 50 * n - 25, direction: 1 - 2 * n })),
      },
    });
    expect(warnings).toEqual([]);
    expect(collision!.verdict).toBe("inelastic");
    expect(collision!.greatestHeight).toBeCloseTo(runUp, 6);
    collision!.waves.forEach(({ after, shift }, n) => {
      expect(after!.height).toBeCloseTo(waves[n].height, 5);
      expect(shift).toBeCloseTo(waves[n].shift, 4);
    });
  },
);

test("water that is pulled apart until the bed is nearly dry stops the run, with that cause", () => {
  const { warnings } = run({
    equation: "serre",
    domain: [-30, 30],
    end: 10,
    initial: { fields: { v: "4*tanh(x)*exp(-(x/10)^4)" } },
  });
  expect(warnings[0].message).toMatch(/^The run stopped .* coefficients? of eta_t and v_t/);
});
