import { expect, test } from "vitest";
import { run } from "../../../support/runs";
import {
  SECH2_WIDTH,
  SECH_WIDTH,
  centred,
  expectWave,
  kdvSoliton,
  rlwWave,
  startWith,
} from "../../../support/solitary-waves";

const gaussian = (speed) => ({ height: 0.5, speed, width: 2 * Math.sqrt(Math.LN2) });
const dark = { height: -1, speed: 0, width: 2 * Math.atanh(0.5) };
const FIXED = { boundary: { left: { u: 0 }, right: { u: 0 } } };

test.each([
  [
    "a wave that goes round many times",
    "kdv",
    centred(15, 40, startWith({ height: 2, at: 0 })),
    [kdvSoliton(1)],
  ],
  ["a wave on the periodic boundary", "kdv", centred(20, 5, "2*sech(x)^2"), [kdvSoliton(1)]],
  [
    "a start of two solitons",
    "kdv",
    centred(25, 0.8, "6*sech(x)^2"),
    [kdvSoliton(2), kdvSoliton(1)],
  ],
  ["waves after a collision", "kdv", {}, [kdvSoliton(1), kdvSoliton(0.5)]],
  [
    "a wave on a level",
    "kdv",
    centred(30, 2, "1 + 2*sech(x)^2"),
    [{ ...kdvSoliton(1), speed: 10 }],
  ],
  [
    "a trough",
    "ew",
    centred(40, 10, startWith({ height: -1.5, at: 0 })),
    [{ height: -1.5, speed: -0.5, width: 2 * SECH2_WIDTH }],
  ],
  [
    "a wave between fixed ends",
    "rlw",
    centred(40, 4, startWith({ height: 3, at: 0 }), FIXED),
    [rlwWave(3)],
  ],
  [
    "an envelope at rest",
    "nls",
    centred(20, 3, "sech(x)"),
    [{ height: 1, speed: 0, width: SECH_WIDTH }],
  ],
  [
    "dark solitons",
    "i*u_t + u_xx/2 = abs(u)^2*u",
    centred(30, 3, "tanh(x + 15)*tanh(x - 15)"),
    [dark, dark],
  ],
  [
    "a kink",
    "sine-gordon",
    centred(30, 10, startWith({ speed: 0.6, at: 0 })),
    [{ height: 2 * Math.PI, speed: 0.6, width: 0.8 * SECH_WIDTH }],
  ],
  [
    "a pulse that is only carried along",
    "u_t = 2*u_x",
    centred(20, 4, "exp(-x^2)/2"),
    [gaussian(-2)],
  ],
])("%s is measured to a thousandth", (_, equation, fields, truths) => {
  const { solitaryWaves } = run({ equation, ...fields });
  expect(solitaryWaves).toHaveLength(truths.length);
  truths.forEach((truth, i) => expectWave(solitaryWaves[i], truth, 1e-3));
});

test("a wave's position is inside the domain", () => {
  const [{ x }] = run({
    equation: "kdv",
    ...centred(15, 5, startWith({ height: 2, at: 0 })),
  }).solitaryWaves;
  expect(x).toBeCloseTo(4 * 5 - 30, 4);
});

test.each([
  ["dispersive ripples", "kdv", centred(40, 4, "-exp(-x^2)")],
  ["the front of linear waves", "u_t + u_x + u_xxx = 0", centred(80, 10, "exp(-x^2)")],
  ["a hump too low to form a wave yet", "rlw", centred(80, 20, "0.01*exp(-x^2/16)")],
  ["a diffusing hump", "u_t = u_xx", centred(20, 1, "exp(-x^2)")],
  ["a hump that diffuses slowly", "u_t + u_x = 0.001*u_xx", centred(20, 5, "exp(-x^2)")],
  ["a steepening hump", "u_t + u*u_x = 0", centred(20, 0.5, "exp(-x^2)")],
  ["a sine wave", "u_t + u_x = 0", centred(3 * Math.PI, 8, "sin(x)")],
  ["a row of humps", "u_t + u_x = 0", centred(3 * Math.PI, 8, "sin(x)^2")],
  ["a cnoidal wave", "kdv", centred(15, 2, { train: { height: 1, count: 3 } })],
  ["a breather at its tallest", "nls", centred(20, "pi/4", "2*sech(x)")],
  ["a run that breaks down", "u_t = u^2", centred(20, 2, "exp(-x^2)")],
])("%s gives no solitary wave", (_, equation, fields) => {
  expect(run({ equation, ...fields }).solitaryWaves).toEqual([]);
});

test.each([
  [
    "rlw",
    centred(50, 20, startWith({ height: 0.3, at: -10 })),
    "quadratic-galerkin",
    100,
    0.5,
    rlwWave(0.3),
  ],
  ["kdv", centred(30, 1, "6*sech(x + 20)^2"), "differences-midpoint", 600, 0.002, kdvSoliton(2)],
  ["u_t + u_x = 0", centred(20, 8, "exp(-x^2)/2"), "fourier-etdrk4", 64, 0.1, gaussian(1)],
])(
  "the uncertainty in %s from %j includes the error of a coarse %s",
  (equation, fields, method, intervals, step, truth) => {
    const [wave] = run({ equation, ...fields, method, intervals, step }).solitaryWaves;
    expectWave(wave, truth, 0.05);
    expect(Math.abs(wave.width / truth.width - 1)).toBeGreaterThan(2e-5);
  },
);

test("an envelope that two unknowns share is not held to the laws of one alone", () => {
  const row = (w) => `i*${w}_t + ${w}_xx/2 + (abs(p)^2 + abs(q)^2)*${w} = 0`;
  const start = { fields: { p: "0.96*sech(x)", q: "0.28*sech(x)" } };
  const fields = centred(20, 2, start, { method: "split-step", intervals: 128, step: 0.05 });
  const [wave] = run({ equation: `${row("p")}; ${row("q")}`, ...fields }).solitaryWaves;
  expectWave(wave, { height: 0.96, speed: 0, width: SECH_WIDTH }, 3e-3);
});
