import { expect, test } from "vitest";
import { causeIn, countCauses, describeCauses } from "../../../../src/core/papers/causes";
import { entriesOf } from "../../../../src/core/papers/compare";
import { caseNamed } from "../../../support/papers";

test("a difference that is not on record has an unknown cause, whatever remarks the case has", () => {
  const paperCase = caseNamed("006-single-p2-v0p03-h0p1-dt0p1");
  const causeFor = (row) => causeIn(paperCase, entriesOf(paperCase, { rows: [row] }));
  const [printed] = paperCase.printed;
  expect(causeFor(printed)).toBeUndefined();
  expect(causeFor({ ...printed, Linf: 1 })).toBe("known");
  expect(causeFor({ ...printed, L2: 1 })).toBe("unknown");
});

test("counts are put in words", () => {
  expect(describeCauses(countCauses([undefined]))).toBe("No run differs from print.");
  expect(describeCauses(countCauses(["probable"]))).toBe(
    "1 run differs from print. The cause is probable.",
  );
  expect(describeCauses(countCauses(["unknown", "known", undefined, "known"]))).toBe(
    "3 runs differ from print. The cause is known for 2 and unknown for 1.",
  );
});
