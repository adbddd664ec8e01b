import { expect, test } from "vitest";
import { run } from "../../../support/runs";
import { pulseAt, tank } from "../../../support/wavemaker";

test("a fixed step that passes over a pulse gets a warning", () => {
  const { warnings } = run({
    ...tank(pulseAt(5.1), 8),
    method: "quintic-collocation",
    intervals: 120,
    step: 1,
  });
  expect(warnings[0].message).toMatch(
    /Near t = 5.\d+ the table at the left end changes too quickly/,
  );
});
