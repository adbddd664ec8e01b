import { expect, test } from "vitest";
import { csvOf } from "../../../src/core/csv";

test("CSV has a byte-order mark only if Excel needs one, and a minus sign starts no formula", () => {
  expect(csvOf([["ε"], [-1]])).toBe("\uFEFFε\n-1");
  expect(csvOf([["−1+1"], [-1]])).toBe(`"'-1+1"\n-1`);
});
