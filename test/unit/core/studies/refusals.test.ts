import { describe, expect, test } from "vitest";
import { basin, envelope, kink } from "../../../support/general-scenes";
import { refusalOf } from "../../../support/runs";
import { studied } from "../../../support/studies";

describe.each([
  [envelope, /takes a real unknown/],
  [kink, /first order in time/],
  [basin, /takes one unknown/],
])("on $equation", (scenario, reason) => {
  test.each([
    { kind: "stability" },
    { kind: "reduced-model", snapshots: 16, modes: [2] },
    { kind: "inverse", sensor: 1 },
    { kind: "boundary-value" },
  ])("the $kind study says why it cannot", (study) => {
    expect(refusalOf(() => studied({ study, scenario })).message).toMatch(reason);
  });
});
