import { describe, expect, test } from "vitest";
import { longestStepReport } from "../../../../../src/core/studies/stability/longest-step";
import { planOf } from "../../../../support/runs";
import {
  advection,
  burgers,
  LAX_FRIEDRICHS,
  LAX_WENDROFF,
  UPWIND,
  withScheme,
} from "../../../../support/schemes";

const h = 0.02;
const heat = { ...advection, equation: "u_t = u_xx" };
const wave = { ...advection, equation: "u_tt = 4*u_xx" };
const varying = { ...advection, equation: "u_t + c*u_x = 0", parameters: { c: "2 + sin(2*pi*x)" } };
const dispersive = { ...advection, equation: "u_t + u_xxx = 0" };
const longest = (fields) => longestStepReport(planOf(fields), 0).tables[0].rows.at(-1)![2];

test.each([
  ["upwind", withScheme(advection, UPWIND), h],
  ["Lax-Friedrichs", withScheme(advection, LAX_FRIEDRICHS), h],
  ["Lax-Wendroff at the start's largest value", withScheme(burgers, LAX_WENDROFF), 0.01 / 1.5],
  ["explicit diffusion", withScheme(heat, "u[j,n+1] = u[j,n] + dt*D2(u[j,n])"), h ** 2 / 2],
  [
    "the wave equation",
    withScheme(wave, "u[j,n+1] - 2*u[j,n] + u[j,n-1] = 4*dt^2*D2(u[j,n])"),
    h / 2,
  ],
  ["RK4 in space alone", withScheme(advection, "u_t[j] + D0(u[j]) = 0"), Math.sqrt(8) * h],
  [
    "leapfrog in space alone",
    withScheme(advection, "u_t[j] + D0(u[j]) = 0", {}, { time: "leapfrog" }),
    h,
  ],
  ["upwind where the speed is greatest", withScheme(varying, UPWIND.replace("Dm", "c*Dm")), h / 3],
  ["the built-in leapfrog", { ...dispersive, method: "leapfrog" }, (2 / Math.sqrt(27)) * h ** 3],
  [
    "built-in differences under RK4",
    { ...advection, method: { name: "differences-midpoint", time: "rk4" } },
    Math.sqrt(8) * h,
  ],
  // The shortest of the 129 nodes' waves has kh = 128π/129.
  [
    "Fourier modes with a varying speed",
    { ...varying, method: { name: "fourier", time: "rk4" } },
    (Math.sqrt(8) * h * 129) / (3 * 128 * Math.PI),
  ],
])("%s has the limit that theory gives", (_, fields, limit) => {
  expect(Math.abs((longest(fields) as number) / limit - 1)).toBeLessThan(0.003);
});

test.each([
  [withScheme(advection, UPWIND.replace("Dm", "D0")), "none"],
  [withScheme(advection, UPWIND.replace("Dm", "Dp")), "none"],
  [withScheme(heat, "u[j,n+1] = u[j,n-1] + 2*dt*D2(u[j,n])"), "none"],
  [{ ...advection, method: { name: "differences-midpoint", time: "forward-euler" } }, "none"],
  [withScheme(heat, "u[j,n+1] = u[j,n] + dt*D2(u[j,n+1/2])"), "any"],
  [
    withScheme(
      { ...heat, equation: "u_t = u_xx + u", step: 1e-4 },
      "u[j,n+1] = u[j,n] + dt*(D2(u[j,n+1]) + u[j,n])",
    ),
    "any",
  ],
  [{ ...dispersive, method: "differences-midpoint" }, "any"],
])("%j has no limit: %s", (fields, expected) => {
  expect(longest(fields)).toBe(expected);
});

describe.each(["u_x + u_xxx", "u_xxx - u_xxxxx"])("about a crest of u_t + uu_x + %s", (terms) => {
  const equation = `u_t + u*u_x + ${terms} = 0`;
  const grid = { domain: [-4, 4], initial: "exp(-x^2)", end: 1, intervals: 32, step: 0.01 };
  const under = (method) => longest({ equation, ...grid, method });

  // These rules are A-stable, so only their iteration can fail, at steps of many cells.
  test.each([
    { name: "differences", time: "midpoint" },
    { name: "differences", time: "gauss4" },
    { name: "differences", order: 8, compact: true },
    { name: "septic-collocation" },
  ])("the error of iterating %j is not taken for growth", (method) => {
    expect(under(method)).toSatisfy((step) => step === "any" || step > 1);
  });

  test("Heun's rule has no stable step", () => {
    const heun = {
      A: [
        [0, 0],
        [1, 0],
      ],
      b: [0.5, 0.5],
    };
    expect(under({ name: "differences", time: heun })).toBe("none");
  });
});
