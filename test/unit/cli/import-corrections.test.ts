import { expect, test } from "vitest";
import { imported } from "../../support/importing";

const FILE = "t,A,B\nPosition (cm),200,600\n0,1,3\n1000,2,4";

test.each([
  [
    "--units cm,mm --time-unit msec",
    [
      [0, 0.01, 1, 0.02],
      [0, 0.003, 1, 0.004],
    ],
  ],
  [
    "--units ,cm",
    [
      [0, 1, 1000, 2],
      [0, 0.03, 1000, 0.04],
    ],
  ],
  ["--roles ,ignored,", [[0, 3, 1000, 4]]],
  [
    "--columns B,2",
    [
      [0, 3, 1000, 4],
      [0, 1, 1000, 2],
    ],
  ],
  ["--time A", [[1, 3, 2, 4]]],
  ["--rate 4 --columns B", [[0, 3, 0.25, 4]]],
])("%s corrects the readings", async (flags, readings) => {
  expect((await imported(FILE, ...flags.split(" "))).readings).toEqual(readings);
});

test.each([
  ["--places 1,2*2", [1, 4]],
  ["--places ,300", [2, 3]],
  ["--place-unit mm", [0.2, 0.6]],
  ["--places 10,20 --place-unit ft", [3.048, 6.096]],
])("%s corrects the places", async (flags, places) => {
  const { gauges } = await imported(FILE, ...flags.split(" "));
  expect(gauges.map(({ at }) => at)).toEqual(places);
});

test("what the user has given is no longer marked as assumed", async () => {
  const flags = "--roles time,gauge,gauge --units m --time-unit s --names near,far".split(" ");
  const { gauges, said } = await imported(FILE, ...flags);
  expect(gauges.map(({ name }) => name)).toEqual(["near", "far"]);
  expect(said).not.toMatch(/\S\*/);
});

test("readings that are not converted are named, unless they are scaled", async () => {
  const text = "t,A (V),B,C,D (cm)\nx,1,2,3,4\n0,1,1,1,1\n1,2,2,2,2";
  const { said } = await imported(text);
  expect(said).toContain('"A (V)" are in V, and need a factor to be in m.');
  expect(said).toContain('"B" and 1 other have no unit, and are assumed to be in m.');
  const scaled = (await imported(text, "--scale", "2")).said;
  expect(scaled).toContain("cm, multiplied by 2");
  expect(scaled).not.toMatch(/converted|no unit/);
});

test("--by tells the gauges apart where the times never go back", async () => {
  const text = "t,k,u\n0,5,1\n1,5,2\n2,8,3\n3,8,4";
  expect((await imported(text, "--by", "k")).gauges).toMatchObject([{ at: 5 }, { at: 8 }]);
});

test("a heading sends no command to the terminal", async () => {
  const { said } = await imported("t,\u001b[2JA\n0,1\n1,2", "--places", "1");
  expect(said).not.toContain("\u001b");
});

test.each([
  ["--units furlongs", "--units takes m, cm,"],
  ["--units s", 'not "s"'],
  ["--roles time,gauge", '--roles needs one role for each of "t", "A" and "B"'],
  ["--roles time,gage,", "takes time, gauge, position, name or ignored"],
  ["--places 1", '--places needs one place for each of "A" and "B"'],
  ["--roles ignored,,", "No column is taken as the time"],
  ["--rate -1", "the rate"],
  ["--time A --columns A", "a column of their own"],
  ["--time C", 'no column "C"'],
])("%s is refused with its cause", async (flags, cause) => {
  await expect(imported(FILE, ...flags.split(" "))).rejects.toThrow(cause);
});
