import { expect, test } from "vitest";
import { planStudy, studyIn, studyWork } from "../../../../../src/core/studies/study";
import { fitBoth, solitonShifts, speltKdv, waves, within } from "../../../../support/collisions";
import { column, studied } from "../../../../support/studies";

const axes = [{ vary: "waves.0.height", from: 0.6, to: 4, count: 2 }];

test.each([
  ["its own setting", { fit: true }, {}],
  ["its scenario", {}, { ...fitBoth, initial: waves([2], [0.5]) }],
])(
  "a sweep that is told to by %s fits each run, and opens it as it was run",
  (_, settings, fields) => {
    const { tables, charts } = studied({
      study: { kind: "sweep", axes, ...settings },
      scenario: { equation: "kdv", ...fields },
    });
    expect(column(tables[0], "shift of the taller wave")).toEqual(
      [0.6, 4].map((height) => within(1e-3)(solitonShifts("kdv", [height, 0.5])[0])),
    );
    const [slow, quick] = charts[0].series[0].runs!.map(({ end }) => Number(end));
    expect(slow).toBeGreaterThan(10 * quick);
  },
);

test("a sweep without a fit says why a run was not measured", () => {
  const { tables } = studied({ study: { kind: "sweep", axes }, scenario: { equation: "kdv" } });
  expect(column(tables[0], "remark")[0]).toContain("meet at t = 75, after the end");
});

test("the work of a sweep that fits each run can be told before it starts", () => {
  const study = studyIn({
    scenario: speltKdv({}),
    view: {},
    study: { kind: "sweep", axes, fit: true },
  });
  expect(studyWork(study, planStudy(study))).toBeGreaterThan(0);
});
