import { describe, expect, test } from "vitest";
import { publicFile, recordsIn } from "../../../../../support/records";
import { refusalOf } from "../../../../../support/runs";

const TIMES = [0, 0.5, 1, 1.5];
const CLEAN = [
  [0.1, 0.25, -0.3, 0.2],
  [1.5, -2, 0.75, 4],
].map((values) => values.map((u, i) => [TIMES[i], u]));
type Write = (t: number, a: number, b: number, index: number) => string;
const rows = (write: Write) =>
  TIMES.map((t, i) => write(t, CLEAN[0][i][1], CLEAN[1][i][1], i)).join("\n");
const joined = (separator: string) => rows((t, a, b) => [t, a, b].join(separator));
const clock = (t: number) => `12:00:${(10 + t).toFixed(2)}`;

describe.each([
  ["a header and commas", `t,A,B\n${joined(",")}`],
  ["no header", joined(" ")],
  ["semicolons and decimal commas", `sep=;\nZeit [s];A;B\n${joined(";").replaceAll(".", ",")}`],
  [
    "quoted decimal commas",
    `t,A,B\n${rows((...row) =>
      row
        .slice(0, 3)
        .map((n) => `"${n}"`.replace(".", ","))
        .join(),
    )}`,
  ],
  [
    "titles with numbers",
    `Run 12\n30 s of data from 265 to 295 s\n3 4\n\nTime (s)  WG 1  WG 2\n${joined("   ")}`,
  ],
  ["a title padded by a spreadsheet", `Flume 2,,\nDepth,0.1,\n,,\ntime,A,B\n${joined(",")}\n,,\n`],
  ["a header in a comment", `# made by NumPy\n# t A B\n${joined(" ")}`],
  [
    "tabs, Windows lines and a footer",
    `t\tA\tB\n${joined("\t")}\nMean\t0.06\t1.06\nEnd`.replaceAll("\n", "\r\n"),
  ],
  ["a separator after each row", `t,A,B,\n${rows((t, a, b) => `${t},${a},${b},`)}`],
  ["the row numbers of pandas", `,time,A,B\n${rows((t, a, b, i) => [i, t, a, b].join())}`],
  ["the time last", `A,B,t\n${rows((t, a, b) => [a, b, t].join())}`],
  ["the newest row first", `t,A,B\n${joined(",").split("\n").reverse().join("\n")}`],
  ["a time for each gauge", `t1,A,t2,B\n${rows((t, a, b) => [t, a, t, b].join())}`],
  [
    "a logger's four lines of header and its clock",
    `"TOA5","Flume","CR1000","4711"\n"TIMESTAMP","RECORD","A","B"\n"TS","RN","m","m"\n"","","Smp","Smp"\n${rows((t, a, b, i) => `"2024-03-01 ${clock(t)}",${i},${a},${b}`)}`,
  ],
  [
    "a date and a time of day",
    `Date;Time;A;B\n${rows((t, a, b) => `01.03.2024;${clock(t)};${a};${b}`)}`,
  ],
  [
    "a row for each reading, in turn",
    `time,probe,level\n${rows((t, a, b) => `${t},WG1,${a}\n${t},WG2,${b}`)}`,
  ],
  [
    "a row for each reading, and no header",
    `${rows((t, a) => `5 ${t} ${a}`)}\n${rows((t, _, b) => `10 ${t} ${b}`)}`,
  ],
])("a file with %s", (_, text) => {
  test("gives the clean records", () => {
    expect(recordsIn(text).map(({ readings }) => readings)).toEqual(CLEAN);
  });
});

test("gaps and a logger's marks for them are left out, and counted", () => {
  const [a, b] = recordsIn('t,A,B\n0,1,NaN\n1,,2\n2,-9999,3\n3,4,#N/A\n4,5,6\n"1,200.5",7,8');
  expect([a.readings.flat(), a.missing]).toEqual([[0, 1, 3, 4, 4, 5, 1200.5, 7], 1]);
  expect([b.readings.flat(), b.missing]).toEqual([[1, 2, 2, 3, 4, 6, 1200.5, 8], 2]);
});

test.each([
  ["t,A,B\n0,1,2\n1,oops,3\n2,3,4", 'Line 3 of the gauge file has "oops" for "A"'],
  ["t (s),A,B\nNaN,1,2\n1,2,3\n2,3,4", 'Line 2 of the gauge file has "NaN" for the time'],
  ["t,A,B\n0 s,1,2\n1 s,2,3\n2 s,3,4", 'has "0 s" for the time'],
  ["t,A,B\n0,1,2\n1,2,3\n1,3,4", "Line 4 of the gauge file repeats the time 1 of line 3"],
  ["t,A\n0,0,1,5\n0,1,1,6\n0,2,1,7", "decimal commas"],
  ["t A B\n0 1 2\n1 3\n2 3 4\n3 4 5", "Line 3 of the gauge file has 2 values where 3 are expected"],
  ['t,A\n900,0.5\n"1,000",0.6', "Use one decimal mark"],
  ["time,A\n23:59:59,1\n00:00:00,2", "Line 3 of the gauge file is on another day"],
  ["t,A,B\n", "no line with two numbers"],
  ["PK\u0003\u0004", "Save a spreadsheet as CSV"],
])("%j is refused with its cause", (text, cause) => {
  expect(refusalOf(() => recordsIn(text)).message).toContain(cause);
});

test("Hammack and Segur's file has five gauges, 5 m apart, with all its rows", () => {
  const text = publicFile("experiments/hammack-segur.csv");
  const records = recordsIn(text);
  expect(records.map(({ place }) => place?.value)).toEqual([0, 5, 10, 15, 20]);
  expect(records.flatMap(({ readings }) => readings).length).toBe(
    text.trim().split("\n").length - 1,
  );
});
