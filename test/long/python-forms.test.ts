import { expect, test } from "vitest";
import { missOf, scriptOf } from "../support/python-scripts";
import { refusalOf } from "../support/runs";

const ring = { domain: ["-4*pi", "4*pi"], end: 1, initial: "0.5*cos(x/2)" };
const CURVATURE = "(v_xt + v*v_xx - v_x^2)";
const LIFT = "(b_x*(v_t + v*v_x) + b_xx*v^2)";

test.each([
  { equation: "(u_t + u*u_x + u_xxx)_x = 0.25*u" },
  { equation: "u_zt = u + (u^3)_tt/6", initial: "0.6*cos(t/2)" },
  { equation: "u_xt = sin(u)", initial: "sin(x/2) + sin(x)/2" },
  { equation: "u_xt = u + sin(x) - t^2", initial: "t^2", start: 1, end: 2 },
  {
    equation: "(u_t + u*u_x)_x = u + v_x; v_t + u_x = -v",
    initial: { fields: { v: "1 + cos(x/2)/4" } },
  },
  { equation: "(1 + u^2)*u_t = u_xx" },
  { equation: "u_t - t*u_xxt = u_xx", start: 1, end: 2 },
  { equation: "(2 + u_t^2)*u_tt = u_xx" },
  { equation: "i*(1 + abs(u)^2)*u_t + u_xx = 0" },
  {
    equation: `h_t + (h*v)_x = 0; (h*v)_t + (h*v^2 + h^2/2 - h^3*${CURVATURE}/3)_x = 0`,
    initial: { formula: "1", waves: [{ height: 0.5, at: 0 }] },
  },
  {
    equation: `h_t + (h*v)_x = 0; v_t + v*v_x + (h + b)_x = ((h^3*${CURVATURE}/3 - h^2*${LIFT}/2)_x + b_x*(h^2*${CURVATURE}/2 - h*${LIFT}))/h`,
    parameters: { b: "cos(x)/5" },
    domain: [0, "pi"],
    boundary: "walls",
    initial: "1",
  },
])("the Python script of $equation agrees with auto", (fields) =>
  expect(missOf({ ...ring, ...fields })).toBeLessThan(1e-5),
);

test("a script declines a system in Ostrovsky's form whose means move", () => {
  const fields = { ...ring, equation: "u_xt = sin(u); v_t = u_x", initial: "sin(x/2)" };
  expect(refusalOf(() => scriptOf(fields)).message).toMatch(/only for one real unknown/);
});
