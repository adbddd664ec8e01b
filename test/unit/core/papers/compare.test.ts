import { expect, test } from "vitest";
import { entriesOf } from "../../../../src/core/papers/compare";
import { casesOf } from "../../../support/papers";

test("an error agrees within 2%, an integral within 1e-4, and a missing value never", () => {
  const paperCase = {
    ...casesOf("000")[0],
    printed: [{ t: 1, L2: 1, Linf: 1, I1: 1, I2: 1, I3: 1, E: null }],
  };
  const entries = entriesOf(paperCase, {
    rows: [{ L2: 1.019, Linf: 1.021, I1: 1.00009, I2: 1.00011, E: 1 }],
  });
  expect(entries.map(({ agrees }) => agrees)).toEqual([true, false, true, false, false, undefined]);
});
