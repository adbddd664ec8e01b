import { expect, test } from "vitest";
import { breakingTime } from "../../../../src/core/equations/breaking";
import { formOf } from "../../../support/runs";

const spacing = (2 * Math.PI) / 2000;
const sine = Array.from({ length: 2001 }, (_, i) => Math.sin(i * spacing));

test.each([
  ["u_t + 6*u*u_x = 0", 1 / 6],
  ["2*u_t + u_x - u*u_x = 0", 2],
  // c = 3 sin² x has the slope 3 sin 2x.
  ["u_t + (u^3)_x = 0", 1 / 3],
  ["u_t + u*u_x + u_xxx = 0", Infinity],
  ["u_t + u*u_x - u_xxt = 0", Infinity],
  ["u_t + u*u_x + u = 0", Infinity],
  ["u_t + u_x = 0", Infinity],
])("under %s a sine breaks at t = %f", (equation, time) => {
  expect(breakingTime(formOf(equation)!, sine, spacing)).toBeCloseTo(time, 4);
});
