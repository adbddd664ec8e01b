import { expect, test } from "vitest";
import { experiments } from "../../src/app/screens/gallery/experiments";
import { reportOnCase } from "../../src/core/papers/case-report";
import { simulate } from "../../src/core/run/simulate";
import { caseNamed, independent } from "../support/papers";

test.each(experiments)(
  "the experiment $title runs to its end with no warning",
  ({ title, scenario }) => {
    const { warnings, frames } = simulate({ version: 1, ...scenario });
    expect(warnings).toEqual([]);
    // The well n(n + 1) sech² x holds solitons of heights 2, 8, …, 2n².
    if (title === "A hump sorts itself by height")
      expect(frames[1].peaks.map(({ height }) => Number(height.toFixed(1)))).toEqual([2, 8, 18]);
  },
);

test("the daughter waves are plotted from the cut on", () => {
  const [{ times, series }] = reportOnCase(caseNamed("013-daughter-waves")).charts;
  expect([times![0], times!.at(-1)]).toEqual([80, 3080]);
  expect(Math.max(...(series[0].y as number[]))).toBeCloseTo(
    independent["013-daughter-waves"][3080]["crest(213.7)"],
    3,
  );
});
