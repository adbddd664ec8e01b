import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvOf } from "../../../src/core/csv";

test("CSV has a byte-order mark only if Excel needs one, and a minus sign starts no formula", () => {
  expect(csvOf([["ε"], [-1]])).toBe("\uFEFFε\n-1");
  expect(csvOf([["−1+1"], [-1]])).toBe(`"'-1+1"\n-1`);
});

test.each(["=1+1\nprobe", "a;=1+1;", 'a;"=1+1";', "a\t@SUM(1)", "probe\r\n+1", " -1;  =2"])(
  "the name %j is text, whichever separator a spreadsheet splits at",
  (name) => {
    const text = csvOf([["t", name, name]]);
    expect(Papa.parse<string[]>(text, { delimiter: "," }).data).toMatchObject([{ length: 3 }]);
    for (const delimiter of [",", ";", "\t"])
      for (const cell of Papa.parse<string[]>(text, { delimiter }).data.flat())
        expect(cell).not.toMatch(/^\s*[=+\-@]/);
  },
);

test("a semicolon is quoted, and otherwise kept", () => {
  expect(csvOf([["a; b", 1]])).toBe('"a; b",1');
});
