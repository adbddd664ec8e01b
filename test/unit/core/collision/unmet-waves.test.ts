import { expect, test } from "vitest";
import { waves } from "../../../support/collisions";
import { run } from "../../../support/runs";

test.each([
  [
    "later",
    "The wave of height 1.5 at x = 12 would meet another at about t = 20.5, after the end.",
    waves([2, -22], [0.5, -7], [1.5, 12]),
  ],
  [
    "not-waves",
    "The hump of height -0.3 at x = 20 does not move as a solitary wave does.",
    { ...waves([2, -22], [0.5, -7]), formula: "-0.3*exp(-(x - 20)^2/16)" },
  ],
])("a part of the start without a row has the reason %s", (reason, message, initial) => {
  const { collision } = run({ equation: "kdv", initial });
  expect(collision!.waves).toHaveLength(2);
  expect(collision!.unmet).toMatchObject([{ reason, message }]);
});
