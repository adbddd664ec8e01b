import { expect, test } from "vitest";
import { recordsIn } from "../../../../../support/records";

test.each([
  ["t,x = 5,WG2 at 7.5 m,eta_10m (mm)", [5, 7.5, 10]],
  ["t,0,5,10", [0, 5, 10]],
  ["t,A,B,C\nposition,2,4,8", [2, 4, 8]],
  ["t,Gauge 2 m,Gauge 6 m,Gauge 9 m", [2, 6, 9]],
  ["t,WG 50 cm,WG 100 cm,WG 2 m", [50, 100, 200]],
  ["t,eta_1m,eta_2m,eta_3m", [1, 2, 3]],
  ["t,Gauge 1 m,Gauge 2 m,Gauge 3 m", [undefined, undefined, undefined]],
  ["t,Gauge 2 mm,Gauge 5 mm,Gauge 6 mm", [undefined, undefined, undefined]],
  ["Depth,0.4 m,0.4 m,0.5 m\nt,A,B,C", [undefined, undefined, undefined]],
  [",x=2m,x=4m,x=8m\nt,A,B,C", [2, 4, 8]],
  ["t,1,2,3", [undefined, undefined, undefined]],
  ["t,WG 1,G2,gauge 3 (m)", [undefined, undefined, undefined]],
])("the header %j gives the places %j", (header, places) => {
  const records = recordsIn(`${header}\n0,1,2,3\n1,2,3,4`);
  expect(records.map(({ place }) => place?.value)).toEqual(places);
});
