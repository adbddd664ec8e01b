import { expect, test } from "vitest";
import {
  guessRoles,
  holdsRecords,
} from "../../../../../../src/core/scenario/saved/records/guess-roles";
import { readSheet } from "../../../../../../src/core/scenario/saved/records/sheet";

test("a profile is told from records", () => {
  const holds = (header: string) => holdsRecords(readSheet(`${header}\n0,3,1\n1,3,2`));
  expect(["x,u,v", "x,t,u", "x/h,eta/h,v", "x,v,u at time 3", ""].filter(holds)).toEqual([]);
  expect(["t,u,v", "Channel,WG1,WG2", "X,Y,X"].every(holds)).toBe(true);
});

test.each([
  ["t,eta/h,eta_min", "time gauge gauge"],
  ["t (s),T (°C),WG1", "time gauge gauge"],
  ["Time,T1,T2", "time gauge gauge"],
  ["t,gauge left,gauge right", "time gauge gauge"],
  ["probe,WG1,WG2", "time gauge gauge"],
])("the header %s has the roles %s", (header, roles) => {
  const sheet = readSheet(`${header}\n0,1,5\n1,2,7\n2,1,6\n3,2,8`);
  expect(
    guessRoles(sheet)
      .map(({ role }) => role)
      .join(" "),
  ).toBe(roles);
});

test("one repeated time does not make a coarse gauge the name of each row's gauge", () => {
  const sheet = readSheet("t,A,B\n0,0,1\n1,1,2\n1,2,3\n2,1,4\n3,0,5\n4,2,6");
  expect(guessRoles(sheet).map(({ role }) => role)).toEqual(["time", "gauge", "gauge"]);
});
