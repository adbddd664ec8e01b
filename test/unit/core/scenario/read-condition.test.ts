import { expect, test } from "vitest";
import { weightsOf } from "../../../../src/core/equations/ends";
import { planOf, refusalOf } from "../../../support/runs";

const rightEnd = (equation: string, right, more = {}, left: object = { u: 0 }) =>
  planOf({ equation, domain: [0, 2], end: 1, initial: 0, boundary: { left, right }, ...more })
    .problem.ends!.right;

test.each([
  { u_x: "t - x*u" },
  { "u_x + 2*u": "t" },
  { u: "(t - u_x)/2" },
  { "(exp(2*x)*u)_x": "exp(4)*t" },
])("%j is the same Robin condition", (right) => {
  const [condition] = rightEnd("u_t = u_xx", right);
  const weights = Object.fromEntries(weightsOf(condition) ?? [[1, NaN]]);
  expect([weights[0] / weights[1], condition.value(3) / weights[1]]).toEqual([
    expect.closeTo(2),
    expect.closeTo(3),
  ]);
});

test("a complex condition is two real ones, and a multiple of a field is plain", () => {
  expect(rightEnd("i*u_t + u_xx = 0", { "2*i*u": "6 + 8*i" })).toMatchObject([
    { field: 0, order: 0, constant: 4 },
    { field: 1, order: 0, constant: -3 },
  ]);
});

test("any key can take its value from the exact solution of each unknown", () => {
  const exact = { u: "x*t", v: "x^2*t^2" };
  const conditions = rightEnd(
    "u_t = u_xx; v_t = v_xx",
    { "u*v": "exact", v_xt: "exact" },
    { exact, initial: { fields: { v: 1 } } },
    { u: 0, v: 0 },
  );
  expect(conditions.map(({ value }) => value(3))).toEqual([6 * 36, 24]);
});

test.each([
  [{ y: 0 }, 'The key "y" cannot be read'],
  [{ "2*t": 0 }, "has no unknown"],
  [{ u: "u" }, "The unknowns cancel"],
  [{ u: "i" }, "The equation is real"],
  [{ u_tt: 0 }, "no higher derivative in time"],
  [{ u_x: "hilbert(u)" }, "not local"],
  [{ u: 0, "2*u": 0 }, "prescribe the same thing"],
])("%j is refused with its cause", (right, cause) => {
  const { message, place } = refusalOf(() => rightEnd("u_t = u_xx", right));
  expect([message, place.field]).toEqual([
    expect.stringContaining(cause),
    expect.stringMatching(/^boundary\.right\./),
  ]);
});
