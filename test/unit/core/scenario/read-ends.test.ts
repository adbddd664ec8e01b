import { expect, test } from "vitest";
import { refusalOf, run } from "../../../support/runs";
import { tank, type Points } from "../../../support/wavemaker";

test("a table that begins a little off the start is eased in with a note, and one far off gets a warning", () => {
  const [near, far] = [0.002, 0.05].map((first) =>
    run({
      ...tank(
        [
          [0, first],
          [1, 0.1],
        ],
        1,
      ),
      method: "quintic-collocation",
      intervals: 60,
      step: 1e-3,
    }),
  );
  expect([near.notes.join(), near.codes]).toEqual([expect.stringContaining("eased onto it"), []]);
  expect(far.codes).toContain("ends-mismatch");
});

test.each([
  [[], "at least one point"],
  [
    [
      [0, 0],
      [2, 1],
      [2, 0],
    ],
    "point 3 has t = 2 after t = 2",
  ],
])("the table %j is refused with its cause", (points, cause) => {
  const { message, place } = refusalOf(() => run(tank(points as Points, 1)));
  expect([place.field, message]).toEqual(["boundary.left.u", expect.stringContaining(cause)]);
});
