import { expect, test } from "vitest";
import { recordsCsv, snapshotsCsv } from "../../../../src/core/run/result-csv";
import { profileIn } from "../../../support/records";
import { oneSoliton } from "../../../support/gauges";
import { run } from "../../../support/runs";

test("tables carry the units, and snapshots with units still read back as a profile", () => {
  const units = { x: "m", t: "s", u: "cm" };
  const result = run({ ...oneSoliton, units, gauges: [1, { at: 2, name: "a, b" }] });
  expect(recordsCsv(result.gauges!, units).split("\n")[0]).toBe(
    't (s),u at x = 1 m (cm),"a, b at x = 2 m (cm)"',
  );
  expect(snapshotsCsv(result).split("\n")[0]).toBe("x (m),u(t=0 s) (cm),u(t=4 s) (cm)");
  expect(profileIn(snapshotsCsv(result)).map(([, u]) => u)).toEqual(result.frames[0].u);
});
