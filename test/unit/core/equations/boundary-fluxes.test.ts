import { expect, test } from "vitest";
import { invariantsOf } from "../../../../src/core/measure/invariants";
import { planOf } from "../../../support/runs";

const NLS = "i*u_t + u_xx/2 + abs(u)^2*u = 0";
const SINE_GORDON = "u_tt - u_xx + sin(u) = 0";
const BBM = "eta_t + ((1 + eta)*v)_x - eta_xxt/6 = 0; v_t + eta_x + v*v_x - v_xxt/6 = 0";

// The fluxes of NLS are Im(ū u_x) and Re(ū_t u_x), and that of a wave equation's energy is u_t u_x.
test.each([
  [NLS, { u: 0 }, ["mass", "energy"]],
  [NLS, { u: 1 }, ["energy"]],
  [NLS, { u_x: "2*u" }, ["mass"]],
  [NLS, { u_x: "i*u" }, []],
  [SINE_GORDON, { u: "2*pi" }, ["energy"]],
  [SINE_GORDON, { u_x: 0 }, ["energy"]],
  [SINE_GORDON, { u_x: "sin(t)" }, []],
  [SINE_GORDON, { u_x: "u_t/2" }, []],
  ["(2 + sin(x))*u_tt = ((1 + x^2)*u_x)_x", { u: 0 }, ["energy"]],
  ["u_tt + u_xxxx = 0", { u_xx: 0, u_xxx: 0 }, ["energy"]],
  [BBM, { eta_x: 0, v: 0 }, ["mass", "energy"]],
])("%s with %j at both ends conserves %j", (equation, conditions, names) => {
  const boundary = { left: conditions, right: conditions };
  const { problem } = planOf({ equation, domain: [-9, 9], end: 1, initial: "exp(-x^2)", boundary });
  expect(invariantsOf(problem).map(({ name }) => name)).toEqual(names);
});
