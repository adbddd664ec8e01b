import { expect, test } from "vitest";
import { reportOnCase } from "../../../../src/core/papers/case-report";
import { caseNamed, independent } from "../../../support/papers";

test.each([
  ["008-single-p2-a1", 20, "the exact solution"],
  ["000-bump-p2-n8", 1, "the run on 160 intervals"],
])("the plotted error of %s ends at the independent value", (id, end, truth) => {
  const [, gaps, history] = reportOnCase(caseNamed(id)).charts;
  const { Linf } = independent[id][end];
  expect(gaps.times!.at(-1)).toBe(end);
  expect(gaps.series[0].name).toContain(truth);
  expect(Math.max(...gaps.series[0].y.map((gap) => Math.abs(gap!))) / Linf).toBeCloseTo(1, 2);
  expect(history.series[0].y.at(-1)! / Linf).toBeCloseTo(1, 2);
  expect(history.series[1]).toMatchObject({
    name: "L∞ as printed",
    x: expect.arrayContaining([end]),
  });
});

test("without an exact solution the error is measured from auto, and said to be", () => {
  const paperCase = caseNamed("008-single-p2-a1");
  const withoutExact = { ...paperCase, scenario: { ...paperCase.scenario, exact: undefined } };
  expect(reportOnCase(withoutExact).charts).toHaveLength(1);
  const { charts, notes } = reportOnCase(withoutExact, true);
  expect(notes[0]).toContain("distance from a run of auto");
  expect(charts[2].series[0].y.at(-1)! / independent[paperCase.id][20].Linf).toBeCloseTo(1, 2);
});
