import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { limits } from "../../../src/core/limits";

test("the manual states every limit", () => {
  const stated = readFileSync("docs/limits.md", "utf8").replace(/(\d+) MB/, "$1e6");
  const numbers = stated
    .match(/\d[\d,]*(\.\d+)?(e-?\d+)?/g)
    .map((text) => Number(text.replaceAll(",", "")));
  expect(Object.entries(limits).filter(([, value]) => !numbers.includes(value))).toEqual([]);
});
