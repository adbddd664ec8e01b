import { expect, test } from "vitest";
import { recordsIn } from "../../../../../support/records";

test.each([
  ["t,x = 5,WG2 at 7.5 m,eta_10m (mm)", [5, 7.5, 10]],
  ["t,0,5,10", [0, 5, 10]],
  ["t,A,B,C\nposition,2,4,8", [2, 4, 8]],
  ["t,1,2,3", [undefined, undefined, undefined]],
  ["t,WG 1,G2,gauge 3 (m)", [undefined, undefined, undefined]],
])("the header %j gives the places %j", (header, places) => {
  const records = recordsIn(`${header}\n0,1,2,3\n1,2,3,4`);
  expect(records.map(({ place }) => place?.value)).toEqual(places);
});
