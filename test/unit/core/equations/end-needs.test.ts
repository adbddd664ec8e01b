import { expect, test } from "vitest";
import { conditionsNeeded } from "../../../../src/core/equations/end-needs";
import { planOf } from "../../../support/runs";

test.each([
  ["u_t + u_x - u_xxt", 1, 1],
  ["u_t + u_xxx", 1, 2],
  ["u_t - u_xxx", 2, 1],
  ["u_t + u_xxx - u_xxxxx", 2, 3],
  ["u_t + u_xxx + u_xxxxx", 3, 2],
  ["u_t + u_xxx + u_xxxxt", 2, 2],
  ["u_t + u_xxx - u_xxt", 1, 2],
  ["u_t - u*u_x", 0, 1],
  ["u_t + (u^2)_xxx", 1, 2],
])("%s needs %i conditions on the left and %i on the right", (equation, left, right) => {
  const boundary = { left: {}, right: {} };
  const { problem } = planOf({ equation, domain: [-9, 9], end: 1, initial: "exp(-x^2)", boundary });
  expect(conditionsNeeded(problem)).toEqual({ left, right });
});
