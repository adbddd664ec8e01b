import { describe, expect, test } from "vitest";
import { recordsCsv } from "../../../../../../src/core/run/result-csv";
import {
  attachRecords,
  placesOf,
} from "../../../../../../src/core/scenario/saved/records/attach-records";
import { selfContained } from "../../../../../../src/core/scenario/flume";
import { gaugeSpecs } from "../../../../../../src/core/scenario/read-gauges";
import { spellOut } from "../../../../../../src/core/scenario/spell-out";
import { recordsIn } from "../../../../../support/records";
import { refusalOf, type Fields } from "../../../../../support/runs";

describe("records put on a scenario", () => {
  const units = { x: "m", t: "s", u: "m" };
  const attach = (text: string, fields: Partial<Fields>, calibration = {}) => {
    const scenario = spellOut({ version: 1, equation: "kdv", ...fields });
    const records = recordsIn(text);
    const change = attachRecords(scenario, records, placesOf(scenario, records), calibration);
    return { gauges: gaugeSpecs(selfContained(change.scenario)), notes: change.notes };
  };
  const FILE = "t (ms),A at 150 cm (mm)\n2000,100\n2500,104\n3000,102";

  test("are converted to its units, less the still water and the time of the start", () => {
    const { gauges, notes } = attach(FILE, { units }, { stillWater: "start", timeZero: 2000 });
    expect(gauges).toEqual([
      {
        at: 1.5,
        name: "A",
        measured: [
          [0, 0],
          [0.5, 0.004],
          [1, 0.002],
        ],
      },
    ]);
    expect(notes.join(" ")).toMatch(/from ms to s.*from mm to m.*level of 100/);
  });

  test.each([
    [{ stillWater: "mean" }, [-2, 2, 0]],
    [{ stillWater: 90, scale: -0.5 }, [-5, -7, -6]],
  ])("are calibrated by %j", (calibration, values) => {
    expect(attach(FILE, {}, calibration).gauges[0].measured!.map(([, u]) => u)).toEqual(values);
  });

  test("go to the gauges of their names, and need a place otherwise", () => {
    const text = "t,A,B\n0,1,2\n1,3,4";
    const { gauges } = attach(text, {
      gauges: [9, { at: "2*2", name: "B" }, { at: 1, name: "A" }],
    });
    expect(gauges.map(({ at, measured }) => [at, measured?.[0][1]])).toEqual([
      [9, undefined],
      ["2*2", 2],
      [1, 1],
    ]);
    expect(refusalOf(() => attach(text, {})).message).toContain('where "A" and "B" stood');
  });

  test("come back from Wavetank's own table with their names and places", () => {
    const [t, u] = [
      [0, 1e-7, 2],
      [0.5, -1e-9, 0.25],
    ];
    const text = recordsCsv(
      [
        { at: -2.5, t, u },
        { at: 3, name: "far", t, u },
      ],
      units,
    );
    const measured = t.map((time, i) => [time, u[i]]);
    expect(attach(text, { units }).gauges).toEqual([
      { at: -2.5, measured },
      { at: 3, name: "far", measured },
    ]);
  });
});
