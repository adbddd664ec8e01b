import { expect, test } from "vitest";
import {
  centralDifference,
  compactDifference,
} from "../../../../../src/core/space/banded/difference-weights";
import { distance } from "../../../../support/runs";

const rightHalf = (weights: readonly number[]) => weights.slice((weights.length >> 1) + 1);

test.each([
  [1, 8, [4 / 5, -1 / 5, 4 / 105, -1 / 280]],
  [2, 6, [3 / 2, -3 / 20, 1 / 90]],
  [3, 4, [-13 / 8, 1, -1 / 8]],
  [4, 4, [-13 / 2, 2, -1 / 6]],
])("derivative %i at order %i has the usual weights", (order, accuracy, expected) => {
  expect(distance(rightHalf(centralDifference(order, accuracy)), expected)).toBeLessThan(1e-14);
});

test.each([
  [1, 4, 1 / 4, [3 / 4]],
  [1, 6, 1 / 3, [7 / 9, 1 / 36]],
  [2, 6, 2 / 11, [12 / 11, 3 / 44]],
])("compact derivative %i at order %i has Lele's weights", (order, accuracy, alpha, expected) => {
  const { implicit, explicit } = compactDifference(order, accuracy);
  const scaled = [implicit[0], ...rightHalf(explicit)].map((weight) => weight / implicit[1]);
  expect(distance(scaled, [alpha, ...expected])).toBeLessThan(1e-14);
});
