import { describe, expect, test } from "vitest";
import { snapshotsCsv } from "../../../../../src/core/run/result-csv";
import { parseProfile } from "../../../../../src/core/scenario/saved/table-file";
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
    ["falling x", "2,1000\n−1.5,0.25"],
  ])("is read with %s", (_, text) => {
    expect(parseProfile(text)).toEqual([
      [-1.5, 0.25],
      [2, 1000],
    ]);
  });

  test.each([
    ["", "no line with two numbers"],
    ["From 265 to 295 s\nx,u", "no line with two numbers"],
    ["x,u\n0,1", "at least two points"],
    ["x,u\n0,1\n1,NaN\n2,0", 'Line 3 of the profile has "NaN" for u'],
    ["x,u\n(2),1\n0,1\n2,0", 'Line 2 of the profile has "(2)" for x'],
    ["x,u\n0,1\n#DIV/0!,1\n2,0", 'Line 3 of the profile has "#DIV/0!" for x'],
    ["0,NaN\n1,1\n2,0", 'Line 1 of the profile has "NaN" for u'],
    ["0,lost\n1,1\n2,0", 'Line 1 of the profile has "lost" for u'],
    ["x,u\nlost,1\n1,1\n2,0", 'Line 2 of the profile has "lost" for x'],
    ["0,1\nfrom 2 to 3\n2,0", "Line 2 of the profile"],
    ["x,u\n0,1\n1\n2,0", "Line 3 of the profile has no u"],
    ["x,u\n0,1\n0,2", "Line 3 of the profile repeats x = 0 from line 2"],
    ["x,u\n0,1\n1,5,2,5", "Line 3 of the profile has 4 values"],
    ["0,1,2\n1,2,3", "Name two columns x and u"],
  ])("%j is refused", (text, cause) => {
    expect(refusalOf(() => parseProfile(text)).message).toContain(cause);
  });

  test("can be Wavetank's own snapshots", () => {
    const result = run({ equation: "kdv", end: 0.1 });
    expect(parseProfile(snapshotsCsv(result))).toEqual(
      result.x.map((x, i) => [x, result.frames[0].u[i]]),
    );
  });
});
