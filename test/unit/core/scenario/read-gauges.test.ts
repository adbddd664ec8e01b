import { expect, test } from "vitest";
import { oneSoliton } from "../../../support/gauges";
import { refusalOf, run } from "../../../support/runs";

test.each([
  [{ gauges: [0, 21] }, "gauges.1.at", "Gauge 2 is at x = 21, outside the domain"],
  [{ gauges: [{ at: 0, mesured: [] }] }, "gauges.0", 'Did you mean "measured"?'],
  [{ gauges: [{ at: 0, measured: [[1]] }] }, "gauges.0.measured.0", "a pair [t, u]"],
  [{ gauges: 3 }, "gauges", "a list of places"],
  [{ units: { y: "m" } }, "units", 'no field "y"'],
])("%j is refused with its cause", (fields, field, words) => {
  const { message, place } = refusalOf(() => run({ ...oneSoliton, ...(fields as object) }));
  expect([place.field, message]).toEqual([field, expect.stringContaining(words)]);
});
