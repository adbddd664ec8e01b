import { expect, test } from "vitest";
import { simulate } from "../../../../src/core/run/simulate";

const { cos, exp } = Math;
const axis = { left: { u_r: 0 }, right: { u: 0 } };
const held = { left: { u: 0 }, right: { u: 0 } };
const dAlembert = (s: number) => (s * exp(-s * s)) / 2;

test.each([
  {
    title: "heat in a sphere",
    equation: "u_t = (r^2*u_r)_r/r^2",
    boundary: axis,
    initial: "exp(-r^2/4)",
    exact: (r) => exp((-r * r) / 8) / 2 ** 1.5,
  },
  {
    title: "heat in a cylinder, multiplied by r",
    equation: "r*u_t = (r*u_r)_r",
    boundary: axis,
    initial: "exp(-r^2/4)",
    exact: (r) => exp((-r * r) / 8) / 2,
  },
  {
    title: "the mode that vanishes as r²",
    equation: "u_t = u_rr + u_r/r - 4*u/r^2",
    boundary: held,
    initial: "r^2*exp(-r^2/4)",
    exact: (r) => (r * r * exp((-r * r) / 8)) / 8,
  },
  {
    title: "a spherical wave with an open end",
    equation: "u_tt = u_rr + 2*u_r/r",
    boundary: { left: { u_r: 0 }, right: "open" },
    initial: "exp(-r^2)",
    exact: (r) => (r === 0 ? -exp(-1) : (dAlembert(r - 1) + dAlembert(r + 1)) / r),
  },
  {
    title: "heat on a globe, from pole to pole",
    equation: "u_t = (sin(x)*u_x)_x/sin(x)",
    domain: [0, "pi"],
    boundary: { left: { u_x: 0 }, right: { u_x: 0 } },
    initial: "cos(x)",
    exact: (x) => cos(x) * exp(-2),
  },
])("$title is solved up to the singular end", ({ exact, ...fields }) => {
  const { x, frames, warnings } = simulate({ version: 1, domain: [0, 15], end: 1, ...fields });
  const errors = Array.from(x, (r, i) => Math.abs(frames[1].u[i] - exact(r)));
  expect(Math.max(...errors)).toBeLessThan(1e-6);
  expect(warnings).toEqual([]);
});

test.each([
  ["u_tt = u_rr + u_r/r", held, "Give u_r = 0 at the left end"],
  ["u_tt = u_rr + u_r/r", { right: { u: 0 } }, "Give u_r = 0 at the left end"],
  ["u_t = u_rr + u_r/r - u/r^2", axis, "Give u = 0 at the left end"],
  ["u_t = u_rr + 2*(u_r + u)/r", axis, "Give the Robin condition"],
  ["u_t + (r*v)_r/r = 0; v_t + u_r = 0", axis, "Give v = 0 at the left end"],
  ["u_t = u_rr + u_r/r", "periodic", "1/r is not finite at r = 0. Try a fixed end there"],
])("%s is refused with ends that no regular solution meets", (equation, boundary, advice) => {
  const scenario = { version: 1, equation, boundary, domain: [0, 1], initial: 0, end: 1 };
  expect(() => simulate(scenario)).toThrow(advice);
});
