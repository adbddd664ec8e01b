import { expect, test } from "vitest";
import { decodeText } from "../../../src/core/scenario/saved/decode-text";
import { startOfTable } from "../../../src/core/scenario/saved/table-start";
import { waterScene } from "../../../src/core/scenario/water";
import { imported, importedInto } from "../../support/importing";

const PLACES = ["--places", "2,6"];

test("each gauge takes the time column to its left, and the user can choose another", async () => {
  const text = "t/T0, near, t/T0, far\n0, 1, 5, 3\n1, 2, 7, 4";
  const { readings, said } = await imported(text, ...PLACES);
  expect(readings).toEqual([
    [0, 1, 1, 2],
    [5, 3, 7, 4],
  ]);
  expect(said).toMatch(/far +gauge\* +m\* +3\* +far/);
  expect((await imported(text, ...PLACES, "--time", "3,1")).readings).toEqual([
    [5, 1, 7, 2],
    [0, 3, 1, 4],
  ]);
});

test("Gauge 1 cm and Gauge 2 cm are gauges 1 and 2, in centimetres", async () => {
  const text = "Time (s),Gauge 1 cm,Gauge 2 cm\n0,1,3\n1,2,4";
  const { gauges, readings } = await imported(text, ...PLACES);
  expect(gauges.map(({ name }) => name)).toEqual(["Gauge 1", "Gauge 2"]);
  expect(readings).toEqual([
    [0, 0.01, 1, 0.02],
    [0, 0.03, 1, 0.04],
  ]);
  await expect(imported(text)).rejects.toThrow("does not say where");
});

test.each([
  ["Channel,WG1,WG2\nUnits,cm,cm", [500, 0.02], /WG1 +gauge +cm, converted to m/],
  ["Time (msec),WG1,WG2", [0.5, 2], /time +ms, converted to s/],
  ["All elevations in cm\nt,WG1,WG2", [500, 2], /WG1 +gauge +m\*[^]*\* marks what was assumed/],
])("the units under %j are converted, or shown as assumed", async (header, last, shown) => {
  const { readings, said } = await imported(`${header}\n0,1,3\n500,2,4`, ...PLACES);
  expect(readings[0].slice(2)).toEqual(last);
  expect(said).toMatch(shown);
});

test("a line of positions in centimetres is converted", async () => {
  const { gauges } = await imported("t,A,B\nPosition (cm),200,600\n0,1,3\n1,2,4");
  expect(gauges.map(({ at }) => at)).toEqual([2, 6]);
});

test("a line above the header gives the names and the places", async () => {
  const { gauges, readings } = await imported(
    ",P1 x=2m,P2 x=7.5m\nt(s),level(cm),level(cm)\n0,1,3\n1,2,4",
  );
  expect(gauges).toMatchObject([
    { name: "P1", at: 2 },
    { name: "P2", at: 7.5 },
  ]);
  expect(readings[1]).toEqual([0, 0.03, 1, 0.04]);
});

test("a profile loses its rows with NaN, with a note", () => {
  const { initial, notes } = startOfTable("x,u\n0,1\n1,NaN\n2,3\n3,NaN");
  expect(initial.points!.flat()).toEqual([0, 1, 2, 3]);
  expect(notes).toEqual(["Lines 3 and 5 of the profile have missing values, and were left out."]);
});

test("Windows-1252 keeps its en dash and its curly apostrophe", async () => {
  const bytes = Buffer.from("t,Ann\x92s \x96 near\n0,1\n1,2", "latin1");
  expect(decodeText(bytes)).toContain("Ann’s – near");
  expect((await imported(bytes, "--places", "2")).gauges[0].name).toBe("Ann’s – near");
});

test.each([
  ["an empty column between the gauges", "t,near,,t,far\n0,1,,5,3\n1,2,,7,4"],
  ["times that are named after their gauges", "t_near,near,t_far,far\n0,1,5,3\n1,2,7,4"],
  ["a counter for each gauge", "n,t,near,n,t,far\n1,0,1,1,5,3\n2,1,2,2,7,4"],
])("with %s, the second gauge has its own times", async (_, text) => {
  expect((await imported(text, ...PLACES)).readings[1]).toEqual([5, 3, 7, 4]);
});

test.each(["near,t,far,t\n1,0,3,5\n2,1,4,7", "t1,t2,near,far\n0,5,1,3\n1,7,2,4"])(
  "in %j a column of times is ignored, so each gauge's time is shown as assumed",
  async (text) => expect((await imported(text, ...PLACES)).said).toMatch(/far +gauge\* +m\* +\d\*/),
);

test("places that do not stand over their columns are not taken as stated", async () => {
  await expect(imported("Positions (m): 2, 7.5\nt,A,B\n0,1,3\n1,2,4")).rejects.toThrow(
    '"A" and "B"',
  );
  const { said } = await imported("Position,2,7.5,\nn,t,A,B\n1,0,1,3\n2,1,2,4", "--places", ",9");
  expect(said).toMatch(/A +7.5\*/);
});

test("of two lines of places, the one that is taken is shown as assumed", async () => {
  const text = "t,A,B\nPosition y,0.3,0.4\nPosition x,2,6\n0,1,3\n1,2,4\n2,0,0";
  expect((await imported(text)).said).toMatch(/A +0.3\*/);
});

test("a line above headings that differ only in their units gives the places", async () => {
  const text = "P1 x=2m,,P2 x=7.5m,\nt(ms),level(cm),t(s),level(mm)\n0,1,0,3\n1,2,1,4";
  expect((await imported(text)).gauges.map(({ at }) => at)).toEqual([2, 7.5]);
});

test.each(["Gain,0.5 V/cm,V/cm\n,mm,mm", "Range,cm,cm\nUnit,mm,mm", "s,mm,mm\nRange,cm,cm"])(
  "the lines %j give readings in millimetres",
  async (lines) => {
    const text = `t,A,B\n${lines}\n0,1,3\n1,2,4`;
    expect((await imported(text, ...PLACES)).readings.map((one) => one[1])).toEqual([0.001, 0.003]);
  },
);

test.each([
  ["t,A,B\n0,1,3\n1,2,4\nl2,5,6", "Line 4 of the gauge file is not a row of its table"],
  [
    "t,A,B\nx,2,6\nstart,1,1\n0,1,3\n1,2,4\n2,1,1\n3,0,0\nMean,2,4",
    "Lines 3 and 8 of the gauge file are not",
  ],
  ["O.0,1,3\n0.5,2,4\n1,5,6", "Line 1 of the gauge file is not"],
])("no line of %j is lost without a note", async (text, note) => {
  expect((await imported(text, ...PLACES)).said).toContain(note);
});

test.each([
  ["x,u\n0,1\n1,2\nl2,3", "Line 4 of the profile is not a row of its table, and was left out."],
  ["All elevations in cm\nx (m),u\n0,1\n1,2", "The profile's u is assumed to be in m."],
  ["x,eta/h\n0,1\n1,2", "The profile's u is assumed to be in m."],
])("the profile %j is read with a note", (text, note) => {
  expect(startOfTable(text, undefined, { units: { x: "m", u: "m" } }).notes).toEqual([note]);
});

test("--wavemaker replaces the flume's hump, but keeps a start that the user wrote", async () => {
  const drive = (into: object) => importedInto(into, "t,x = 2\n0,0\n1,0.01\n2,0", "--wavemaker");
  expect((await drive(waterScene(0.2))).scenario.initial).toEqual({ formula: 0 });
  const initial = { formula: "0.01*sech(x - 9)^2" };
  const { scenario, said } = await drive({ ...waterScene(0.2), initial });
  expect(scenario.initial).toEqual(initial);
  expect(said).toContain('set "initial" to 0');
});
