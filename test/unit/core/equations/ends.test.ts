import { expect, test } from "vitest";
import { conditionsNeeded } from "../../../../src/core/equations/ends";
import { formOf } from "../../../support/runs";

test.each([
  ["u_t + u_x - u_xxt", 1, 1],
  ["u_t + u_xxx", 1, 2],
  ["u_t - u_xxx", 2, 1],
  ["u_t + u_xxx - u_xxxxx", 2, 3],
  ["u_t + u_xxx + u_xxxxx", 3, 2],
  ["u_t + u_xxx + u_xxxxt", 2, 2],
])("%s needs %i conditions on the left and %i on the right", (equation, left, right) => {
  expect(conditionsNeeded(formOf(equation))).toEqual({ left, right });
});
