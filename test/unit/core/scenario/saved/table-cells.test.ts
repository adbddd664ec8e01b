import { expect, test } from "vitest";
import { readSheet } from "../../../../../src/core/scenario/saved/records/sheet";
import { splitCells, textLines } from "../../../../../src/core/scenario/saved/table-cells";

const cellsOf = (delimiter: string, text: string) =>
  splitCells(delimiter, textLines(text)).map(({ cells }) => cells);

test("a quoted cell may hold the delimiter, even a blank", () => {
  expect(cellsOf(",", '"t, in s",u\n0,"1,5"')).toEqual([
    ["t, in s", "u"],
    ["0", "1,5"],
  ]);
  expect(cellsOf(" ", ' "t (s)" \t "gauge 1"')).toEqual([["t (s)", "gauge 1"]]);
});

test("an unclosed quotation mark spoils only its own line", () => {
  expect(cellsOf(",", '"Run 3\n0,1').at(-1)).toEqual(["0", "1"]);
});

test.each([
  ['"t" "u"', ["t", "u"]],
  ['"t (s)" "gauge 1"', ["t (s)", "gauge 1"]],
  ["t (s) u (m)", ["t (s)", "u (m)"]],
])("the header %s is read over columns of blanks", (header, titles) => {
  expect(readSheet(`${header}\n0 1\n1 2`).columns.map(({ title }) => title)).toEqual(titles);
});
