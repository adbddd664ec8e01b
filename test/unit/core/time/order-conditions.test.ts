import { expect, test } from "vitest";
import { gaussRule, radauPoints } from "../../../../src/core/numerics/quadrature";
import { orderOfTableau } from "../../../../src/core/time/order-conditions";
import { classicalRk4, tableauOf } from "../../../../src/core/time/tableau";
import { collocationTableau, tableaus } from "../../../support/tableaus";

test.each(tableaus)("the order of $title is $order", ({ A, b, order }) => {
  expect(orderOfTableau(tableauOf(A, b)).order).toBe(order);
});

test.each([1, 2, 3, 4, 5])(
  "collocation at %i Gauss or Radau points has the order 2s or 2s − 1",
  (s) => {
    expect(orderOfTableau(collocationTableau(gaussRule(s).points)).order).toBe(2 * s);
    expect(orderOfTableau(collocationTableau(radauPoints(s))).order).toBe(2 * s - 1);
  },
);

test("a rule that is of third order only for linear equations has the order 2", () => {
  // R(z) = 1 + z + z²/2 + z³/6, but Σ bc² = 1/4.
  expect(orderOfTableau(tableauOf([[], [1 / 3], [0, 1 / 2]], [0, 0, 1])).order).toBe(2);
});

test("rounded weights lose orders, by a small miss", () => {
  const { order, miss } = orderOfTableau({ ...classicalRk4, b: [0.1667, 0.3333, 0.3333, 0.1667] });
  expect(order).toBe(2);
  expect(miss).toBeLessThan(1e-3);
});
