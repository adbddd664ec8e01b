import { expect, test } from "vitest";
import { wavesOf } from "../../../../../src/core/equations/waves/waves-of";
import { distance, refusalOf, run, sech } from "../../../../support/runs";
import { loneWave, planOfWaves, refusalOfWaves } from "../../../../support/wave-starts";

test.each([
  ["sine-gordon", { speed: 0.6 }, { speed: -0.6 }, 0.817321],
  // Hirota's A is c²/(c² − 3κ²) for equal waves head-on, with κ² = 1 − c².
  [
    "boussinesq",
    { speed: 0.96 },
    { speed: -0.96 },
    Math.log(1 - (3 * 0.28 ** 2) / 0.96 ** 2) / 0.28,
  ],
  ["nls", { height: 1, speed: 0.4 }, { height: 0.6, speed: -0.4 }, 1.386294],
  ["nls", { height: 0.6, speed: -0.4 }, { height: 1, speed: 0.4 }, -1.386294 / 0.6],
])("theory shifts a wave of %s with %j", (equation, one, other, shift) => {
  const { problem, waves } = planOfWaves(equation, [
    { at: -9, ...one },
    { at: 9, ...other },
  ]);
  expect(wavesOf(problem.equation)?.shift?.(waves[0].wave, waves[1].wave)).toBeCloseTo(shift, 5);
});

test.each([
  "u_tt = u_xx",
  "u_tt = u_xx - u",
  "u_tt = u_xx - (u - 1)*step(u - 1)",
  "u_t = u_xx + sin(u)",
])("%s has no waves", (equation) =>
  expect(refusalOfWaves(equation, [{ at: 0, speed: 0.5 }]).message).toMatch(/no solitary waves/i),
);

const LAX = "u_t + 30*u^2*u_x + 20*u_x*u_xx + 10*u*u_xxx + u_xxxxx = 0";

// Each is A sech^(2/p)(k(x − ct)). For u^p u_x with the coefficient ε, the nonlinear part of c is 2ε|A|^p/((p + 1)(p + 2)).
const push = (eps, p, A = 1) => (2 * eps * Math.abs(A) ** p) / ((p + 1) * (p + 2));
test.each([
  ["gew", { p: 2.25 }, 1, 2.25, push(3, 2.25), 2.25 / 2],
  ["gew", { p: 0.7 }, -1.5, 0.7, push(3, 0.7, 1.5), 0.7 / 2],
  ["gkdv", { p: 1.5 }, 1, 1.5, push(3, 1.5), 0.75 * Math.sqrt(push(3, 1.5))],
  ["grlw", { p: 2.5 }, 1, 2.5, 1 + 10 / 9, 1.25 * Math.sqrt(10 / 19)],
  ["u_t + sqrt(u)*u_x + u_xxx = 0", {}, 4, 0.5, push(1, 0.5, 4), Math.sqrt(push(1, 0.5, 4)) / 4],
  ["u_t + (abs(u)^1.5*u)_x - u_xxt = 0", {}, 1, 1.5, push(2.5, 1.5), 0.75],
  [LAX, {}, 0.5, 1, 1, 0.5],
  ["u_t + 45*u^2*u_x + 15*u_x*u_xx + 15*u*u_xxx + u_xxxxx = 0", {}, 0.32, 1, 16 * 0.4 ** 4, 0.4],
])("%s with %j has the wave of height %f that theory gives", (equation, parameters, A, p, c, k) => {
  const { x, last, codes } = run(loneWave(equation, { height: A }, parameters));
  const wanted = x.map((place) => A * sech(k * (place - 2 * c)) ** (2 / p));
  expect(distance(last.u, wanted)).toBeLessThan(1e-5 * Math.abs(A));
  expect(codes).toEqual([]);
});

test("Lax's wave is found by its speed too", () => {
  expect(run(loneWave(LAX, { speed: 1 })).last.peaks[0].height).toBeCloseTo(0.5, 5);
});

test.each([
  // Kaup and Kupershmidt's soliton exists, but is no sech².
  ["u_t + 20*u^2*u_x + 25*u_x*u_xx + 10*u*u_xxx + u_xxxxx = 0", { height: 0.5 }],
  ["u_t + 20*u^2*u_x + 25*u_x*u_xx + 10*u*u_xxx + u_xxxxx = 0", { speed: 1 }],
  ["u_t + (u^2)_x + (u^2)_xxx = 0", { height: 1 }],
  ["i*u_t + u_xx + i*(abs(u)^2*u)_x = 0", { height: 1 }],
  ["bbm-bbm", { speed: 0.5 }],
])("a wave of %s with %j that is not found is not said not to exist", (equation, wave) => {
  const { message } = refusalOf(() => run(loneWave(equation, wave)));
  expect(message).toMatch(/was found|known/);
  expect(message).not.toMatch(/There is no|has no|has waves|Only speeds/);
});
