import { describe, expect, test } from "vitest";
import { snapshotsCsv } from "../../../../../src/core/run/result-csv";
import { readEquation } from "../../../../../src/core/scenario/read-equation";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { startOfTable } from "../../../../../src/core/scenario/saved/table-start";
import { profileIn } from "../../../../support/records";
import { refusalOf, run } from "../../../../support/runs";

describe("a CSV profile", () => {
  test.each([
    ["a header", "x,u\n-1.5,0.25\n2,1e3\n"],
    ["no header", "-1.5,0.25\n2,1000"],
    ["semicolons and decimal commas", "x;u\r\n-1,5;0,25\r\n2;1000\r\n"],
    ["tabs, a mark and blank lines", "\ufeff-1.5\t0.25\n\n2\t1000\n\n"],
    ["aligned columns under a comment", "# tank\n  -1.5   0.25\n   2.0   1000"],
    ["quotes and a title", 'Run of Monday\n"x","u"\n"-1.5","0.25"\n"2","1000"'],
    ["named columns in another order", "n,u (m),x (m)\n1,0.25,-1.5\n2,1000,2"],
    ["a title with numbers", "30 s of data from 265 to 295 s\n-1.5 0.25\n2 1000"],
    ["such a title and a header", "30 s of data from 265 to 295 s\nx u\n-1.5 0.25\n2 1000"],
    ["more titles than rows", "Run 3 of 12\nFrom 5 to 9 s\nAt 20 or 40 Hz\n-1.5,0.25\n2,1000"],
    ["settings above it", "Gauge,3,depth,0.4\nRate,20\n-1.5,0.25\n2,1000"],
    ["a title under a title", "Wave tank data\nRun 3\nt = 30 to 40 s\n-1.5\t0.25\n2\t1000"],
    ["a title as wide as the table", "Run 3\n-1.5 0.25\n2 1000"],
    ["a title between the header and the rows", "x;u\nRun 3;of;12\n-1,5;0,25\n2;1000"],
    ["a remark beside the first row", "-1.5,0.25,first row\n2,1000"],
    ["a label on each row", "gauge A -1.5 0.25\ngauge B 2 1000"],
    ["x named and second", "eta,x\n0.25,-1.5\n1000,2"],
    ["MATLAB's comments and a footer", "% run 3\n-1.5 0.25\n2 1000\nEnd of data"],
    ["a line of units", "x,h\nm,m\n-1.5,0.25\n2,1000"],
    ["falling x", "2,1000\n−1.5,0.25"],
  ])("is read with %s", (_, text) => {
    expect(profileIn(text)).toEqual([
      [-1.5, 0.25],
      [2, 1000],
    ]);
  });

  test.each([
    ["", "no line with two numbers"],
    ["From 265 to 295 s\nx,u", "no line with two numbers"],
    ["x,u\n0,1", "at least two points"],
    ["x,u\n(2),1\n0,1\n2,0", 'Line 2 of the profile has "(2)" for x'],
    ["0,lost\n1,1\n2,0", 'Line 1 of the profile has "lost" for u'],
    ["x,u\nlost,1\n1,1\n2,0", 'Line 2 of the profile has "lost" for x'],
    ["0,1\nfrom 2 to 3\n2,0", "Line 2 of the profile"],
    ["x,u\n0,1\n1\n2,0", "Line 3 of the profile has 1 value where 2"],
    ["x,u\n0,1\n0,2", "Line 3 of the profile repeats x = 0 from line 2"],
    ["x,u\n0,1\n1,5,2,5", "Line 3 of the profile has 4 values"],
    ["0,1,2\n1,2,3", "Name two columns x and u"],
  ])("%j is refused", (text, cause) => {
    expect(refusalOf(() => profileIn(text)).message).toContain(cause);
  });

  test.each([
    ["x,u\n0,1\n1,NaN\n2,0", "Line 3 of the profile has a missing value, and was left out."],
    [
      "-1,NaN\n0,1\n2,0\n3,",
      "Lines 1 and 4 of the profile have missing values, and were left out.",
    ],
    ["x;u\n0;1\n#DIV/0!;1\n2;0\n3;-9999", "Lines 3 and 5 of"],
    ["NaN NaN\n0 1\n2 0\nNaN NaN", "Lines 1 and 4 of"],
    [`0,1\n${"1,nan\n".repeat(10)}2,0`, "Lines 2, 3, 4, 5, 6 and 5 more of"],
  ])("%j loses the rows with gaps, and says so", (text, note) => {
    const { initial, notes } = startOfTable(text);
    expect([initial.points!.flat(), notes]).toEqual([
      [0, 1, 2, 0],
      [expect.stringContaining(note)],
    ]);
  });

  test("keeps a point at x = -999, and is found where every other row has a gap", () => {
    const rows = Array.from({ length: 400 }, (_, i) => `${i - 1000},${i % 2 ? 1 : "NaN"}`);
    const points = profileIn(rows.join("\n"));
    expect([points.length, points[0]]).toEqual([200, [-999, 1]]);
  });

  test("is converted to the scenario's units where it can be, and says which", () => {
    const { initial, notes } = startOfTable("u (V),x (cm)\n1,0\n2,50", undefined, {
      units: { x: "m", u: "m" },
    });
    expect(initial.points!.flat()).toEqual([0, 1, 0.5, 2]);
    expect(notes).toEqual([
      "The profile's x was converted from cm to m.",
      "The profile's u was not converted from V to m.",
    ]);
  });

  test("may be headed by the user's names for x and t", () => {
    const scenario = spellOut({
      version: 1,
      equation: "A_zz = A_TT",
      variables: { x: "T", t: "z" },
      domain: [0, 1],
      end: 1,
      initial: 0,
    });
    const { initial } = startOfTable(
      "A_z,T (ps),A(z=0)\n1,0,3\n2,1,4",
      readEquation(scenario),
      scenario,
    );
    const tables = Object.values(initial.fields!) as { points: number[][] }[];
    expect(tables.map(({ points }) => points.flat())).toEqual([
      [0, 3, 1, 4],
      [0, 1, 1, 2],
    ]);
  });

  test("can be Wavetank's own snapshots", () => {
    const result = run({ equation: "kdv", end: 0.1 });
    expect(profileIn(snapshotsCsv(result))).toEqual(
      result.x.map((x, i) => [x, result.frames[0].u[i]]),
    );
  });
});
