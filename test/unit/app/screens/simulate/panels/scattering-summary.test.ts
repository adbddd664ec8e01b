import { describe, expect, test } from "vitest";
import { runScattering } from "../../../../../../src/app/screens/simulate/panels/run-scattering";
import { scatteringSummary } from "../../../../../../src/app/screens/simulate/panels/scattering-summary";
import { spellOut } from "../../../../../../src/core/scenario/spell-out";
import { slicer } from "../../../../../../src/worker/slicer";
import { inBox, inHump } from "../../../../../support/bound-solitons";

const scenarioOf = (initial, reach: number, equation = "kdv") =>
  spellOut({ version: 1, equation, initial, domain: [-reach, reach], end: 1e-4 });

describe("the Scattering panel", () => {
  function summaryOf(initial: string, reach: number, equation?: string) {
    const scenario = scenarioOf(initial, reach, equation);
    const next = slicer({ scenario, screenPoints: 1366 });
    let { batch } = next();
    while (batch.frames.length === 0) ({ batch } = next());
    const moment = runScattering({ ...batch, scenario, opening: 0 })(batch.frames[0]);
    return scatteringSummary(moment, batch);
  }

  test.each([
    ["6*sech(x)^2", 20, [8, 2]],
    ["6*sech(x)^2", 1000, [8, 2]],
    ["6*sech(x - 1)^2", 2000, [8, 2]],
    ["sech(x/50)^2", 500, inHump(1, 50).slice(0, 3)],
    ["(abs(x)<1)", 40, inBox(1, 1)],
    ["3*(abs(x - 0.2)<1.5)", 300, inBox(3, 1.5)],
  ])("shows only true digits of the levels of %s on ±%d", (initial, reach, heights) => {
    const summary = summaryOf(initial, reach);
    const shown = [...summary.matchAll(/−([\d.]+)(?: ± ([\d.]*\d))?/g)];
    expect(shown).toHaveLength(heights.length);
    shown.forEach(([, value, error], n) => {
      const allowed = error ? 1.5 * Number(error) : Number(value) < 1 ? 5e-5 : 5e-4;
      expect(Math.abs(Number.parseFloat(value) - heights[n] / 2)).toBeLessThan(allowed);
      expect(allowed).toBeLessThan(0.1 * heights[0]);
    });
  });

  test("bounds the error that a jump brings, where nothing is predicted", () => {
    const summary = summaryOf("1 + 30*(abs(x - 0.01)<0.2)", 50);
    const [, value, error] = /−([\d.]+) ± ([\d.]*\d)/.exec(summary)!;
    expect(Math.abs(Number(value) - 1 - inBox(30, 0.2)[0] / 2)).toBeLessThan(Number(error));
  });

  test("counts the levels as the prediction does", () => {
    expect(summaryOf("sech(x/50)^2", 500)).toMatch(/^Lowest of 50 levels: −0.9802, /);
  });
});
