import { expect, test } from "vitest";
import { thinned } from "../../../../src/core/numerics/thinning";

test("thinning keeps a crest and a trough one point wide", () => {
  const values = new Float32Array(10_001);
  values[1234] = 3;
  values[7777] = -2;
  const kept = thinned(values, 101);
  expect([kept.length, kept[12], kept[78]]).toEqual([101, 3, -2]);
});
