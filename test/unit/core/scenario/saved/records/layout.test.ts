import { expect, test } from "vitest";
import { layoutOf } from "../../../../../../src/core/scenario/saved/records/layout";
import {
  doubtsAbout,
  readRecords,
} from "../../../../../../src/core/scenario/saved/records/read-records";
import { readSheet } from "../../../../../../src/core/scenario/saved/records/sheet";
import { recordsIn } from "../../../../../support/records";

const ROWS = [
  [0, 1, 5],
  [0.5, 3, 4],
  [1, 2, 7],
  [1.5, 4, 6],
];
const rows = (write = (row: number[]) => row.join()) => ROWS.map((row) => write(row)).join("\n");
const [A, B] = [1, 2].map((i) => ROWS.map((row) => [row[0], row[i]]));
const tabs = (text: string) => text.replaceAll(",", "\t");
const LABVIEW = `LabVIEW Measurement,\nSeparator,Tab\nTime_Pref,Relative\nTime,12:00:01.25\n***End_of_Header***,\n,
Channels,2,,\nSamples,4,4,\nTime,12:00:01.25,12:00:01.25,\nY_Unit_Label,mm,mm,\nX_Dimension,Time,Time,
X0,0.0E+0,0.0E+0,\nDelta_X,0.5,0.5,\n***End_of_Header***,,,\nX_Value,A,B,Comment\n`;

test.each([
  ["LabVIEW", tabs(LABVIEW + rows((row) => row.map((n) => n.toFixed(6)).join())), "A mm; B mm"],
  [
    "German Excel",
    `Versuch 3;;\nTiefe [m];0,1;\n;;\nZeit [s];A [mm];B [mm]\nPosition [cm];200;600\n${rows((row) => row.join(";").replaceAll(".", ","))}\n;;\nMittel;2,5;5,5`,
    "A mm 200 cm; B mm 600 cm",
  ],
  [
    "Excel, with headings of several lines",
    `"Time\n(s)","A\nx = 2 m\n(cm)","B\nx = 6 m\n(cm)"\n${rows()}`,
    "A cm 2 m; B cm 6 m",
  ],
  ["a MATLAB timetable", `Time,A,B\n${rows(([t, a, b]) => `${t} sec,${a},${b}`)}`, "A; B"],
  [
    "WebPlotDigitizer",
    `near,,far,\nX,Y,X,Y\n${rows(([t, a, b]) => [t, a, t, b].join())}`,
    "near; far",
  ],
  [
    "a logger of runs",
    `Run #1,Run #1,Run #2,Run #2\nTime (s),Position (m),Time (s),Position (m)\n${rows(([t, a, b]) => [t, a, t, b].join())}`,
    "Run #1 m; Run #2 m",
  ],
  ["an oscilloscope", `x-axis,1,2\nsecond,V,V\n${rows()}`, "gauge 1 V; gauge 2 V"],
  [
    "a student",
    `Group 4,,,,\n,Time,WG1 cm,WG2 cm,notes\n${rows((row) => `,${row.join()},${row[0] === 1 ? "paddle on" : ""}`)}\n,,=MAX(C3:C6),,`,
    "WG1 cm; WG2 cm",
  ],
  [
    "a table with names and positions",
    `t_s,probe,x_m,eta_mm\n${rows(([t, a, b]) => `${t},A,2,${a}\n${t},B,6,${b}`)}`,
    "A mm 2 m; B mm 6 m",
  ],
  ["a table with twin headings", `t,level,level\n${rows()}`, "; "],
])("the file of %s is read with its names, units and places", (_, text, labels) => {
  const records = recordsIn(text);
  expect(records.map(({ readings }) => readings)).toEqual([A, B]);
  const words = records.map(({ name, units, place }) => [name, units.u, place?.value, place?.unit]);
  expect(words.map((some) => some.filter(Boolean).join(" ")).join("; ")).toBe(labels);
});

test("LabVIEW's file with no times asks for its rate", () => {
  const sheet = readSheet(tabs(LABVIEW + rows(([, a, b]) => `,${a},${b}`)));
  expect(() => readRecords(sheet)).toThrow("give the rate");
  const layout = layoutOf(sheet, { columns: { 0: { role: "ignored" } }, file: { rate: 2 } });
  expect(readRecords(sheet, layout).map(({ readings }) => readings)).toEqual([A, B]);
});

test("a gauge with its own times goes on after the first has ended", () => {
  const [, far] = recordsIn("t1,A,t2,B\n0,1,0,5\n1,2,2,6\n,,4,7\n,,6,8");
  expect(far.readings.flat()).toEqual([0, 5, 2, 6, 4, 7, 6, 8]);
});

test("gauges with their own clocks share one origin", () => {
  const records = recordsIn("time,A,time,B\n12:00:03,1,12:00:01,5\n12:00:04,2,12:00:02,6");
  expect(records.map(({ readings }) => readings[0][0])).toEqual([2, 0]);
});

test("a column that is made a time serves the gauges on its right, and is no longer assumed", () => {
  const sheet = readSheet("0 1 5 3\n0.5 2 7 1");
  const { columns, gauges } = layoutOf(sheet, { columns: { 2: { role: "time" } } });
  expect(gauges.map(({ column }) => columns[column].time)).toEqual([0, 2]);
  expect([columns[2].assumed, columns[3].assumed]).toEqual([["unit"], ["role", "unit", "time"]]);
});

test("a place or a unit that a heading only suggests is marked as assumed", () => {
  const { columns, gauges } = layoutOf(readSheet(`t (s),eta_2m (cm),WG at 6 m_in\n${rows()}`));
  expect([...columns, ...gauges].map(({ assumed }) => assumed)).toEqual([
    [],
    [],
    ["unit"],
    ["place"],
    [],
  ]);
});

test("the numbers of gauges do not become places when the first is ignored", () => {
  const { gauges } = layoutOf(readSheet(`t,1,2\n${rows()}`), {
    columns: { 1: { role: "ignored" } },
  });
  expect(gauges).toMatchObject([{ name: "gauge 2", place: undefined }]);
});

test("times that go up and down are doubted", () => {
  expect(doubtsAbout(recordsIn("0,1\n2,2\n1,3"))).toEqual([
    expect.stringContaining("go up and down"),
  ]);
  expect(doubtsAbout(recordsIn("2,1\n1,2\n0,3"))).toEqual([]);
});
