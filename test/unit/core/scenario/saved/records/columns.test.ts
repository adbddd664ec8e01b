import { expect, test } from "vitest";
import { holdsRecords } from "../../../../../../src/core/scenario/saved/records/columns";
import { readSheet } from "../../../../../../src/core/scenario/saved/records/sheet";

test("a profile is told from records", () => {
  const kinds = ["x,u\n0,1\n1,2", "x,t,u\n0,3,1\n1,3,2", "t,u\n0,1\n1,2"];
  expect(kinds.map((text) => holdsRecords(readSheet(text)))).toEqual([false, false, true]);
});
