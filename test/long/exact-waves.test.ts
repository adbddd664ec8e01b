import { expect, test } from "vitest";
import { distance, largest, run, sech, type Fields } from "../support/runs";

const TOLERANCE = 1e-7;
const gamma = (v: number) => 1 / Math.sqrt(1 - v * v);
const one = (wave: object) => ({ initial: { waves: [{ at: 0, ...wave }] } });
const G = gamma(0.6);

/** Runs a scenario, and expects u at the end to be a formula to ten times the tolerance. */
function expectExact(scenario: Fields, formula: (x: number, t: number) => number) {
  const { x, last, codes } = run({ tolerance: TOLERANCE, ...scenario });
  const expected = x.map((at) => formula(at, last.t));
  expect(codes).toEqual([]);
  expect(distance(last.u, expected)).toBeLessThan(10 * TOLERANCE * largest(expected));
}

const cases: [string, Fields, (x: number, t: number) => number][] = [
  [
    "a kink of sine-Gordon",
    { equation: "sine-gordon", domain: [-30, 40], end: 15, ...one({ speed: 0.6, sign: 1 }) },
    (x, t) => 4 * Math.atan(Math.exp(G * (x - 0.6 * t))),
  ],
  [
    "a kink of sine-Gordon that goes through the periodic boundary",
    { equation: "sine-gordon", domain: [-24, 24], end: 80, ...one({ speed: 0.6, sign: 1 }) },
    (x) => 4 * Math.atan(Math.exp(G * x)) - 2 * Math.PI,
  ],
  [
    "a kink and an antikink",
    {
      equation: "sine-gordon",
      domain: [-35, 35],
      end: 12,
      parameters: { g: G },
      initial: { fields: { u_t: "4*g*sech(g*x)" } },
    },
    (x, t) => 4 * Math.atan(Math.sinh(G * 0.6 * t) / (0.6 * Math.cosh(G * x))),
  ],
  [
    "two kinks",
    { equation: "sine-gordon", domain: [-35, 35], end: 12, initial: "4*atan(0.6*sinh(1.25*x))" },
    (x, t) => 4 * Math.atan((0.6 * Math.sinh(G * x)) / Math.cosh(G * 0.6 * t)),
  ],
  [
    "the breather",
    {
      equation: "sine-gordon",
      domain: [-35, 35],
      end: 14,
      initial: { fields: { u_t: "3.2*sech(0.8*x)" } },
    },
    (x, t) => 4 * Math.atan((0.8 / 0.6) * Math.sin(0.6 * t) * sech(0.8 * x)),
  ],
  [
    "a kink of φ⁴ between walls",
    {
      equation: "phi4",
      domain: [-20, 30],
      boundary: "walls",
      end: 15,
      ...one({ speed: 0.6, sign: 1 }),
    },
    (x, t) => Math.tanh((G * (x - 0.6 * t)) / Math.SQRT2),
  ],
  [
    "Boussinesq's soliton",
    { equation: "boussinesq", domain: [-70, 50], end: 20, ...one({ speed: -0.8 }) },
    (x, t) => 1.5 * 0.36 * sech((0.6 * (x + 0.8 * t)) / 2) ** 2,
  ],
  [
    "the wave of the improved Boussinesq equation",
    {
      equation: "improved-boussinesq",
      domain: [-40, 70],
      end: 20,
      ...one({ height: 1.5, direction: 1 }),
    },
    (x, t) => 1.5 * sech((0.5 * (x - Math.SQRT2 * t)) / Math.SQRT2) ** 2,
  ],
  [
    "the wave of the symmetric RLW equation",
    { equation: "srlw", domain: [-40, 70], end: 20, ...one({ speed: 1.5 }) },
    (x, t) => 2.5 * sech((Math.sqrt(1.25) * (x - 1.5 * t)) / 3) ** 2,
  ],
  [
    "the periodic wave of Benjamin-Ono",
    {
      equation: "benjamin-ono",
      domain: ["-5*pi", "5*pi"],
      end: 20,
      ...one({ speed: "0.2/tanh(0.3)" }),
    },
    (x, t) =>
      (0.4 * Math.sinh(0.3)) / (Math.cosh(0.3) - Math.cos(0.2 * (x - (0.2 * t) / Math.tanh(0.3)))),
  ],
];

test.each(cases)("%s is exact to ten times the tolerance", (_, scenario, formula) => {
  expectExact(scenario, formula);
});

/** Expects the real and the imaginary part of u to be a · exp(i·phase), where a is complex. */
function expectComplex(
  scenario: Fields,
  formula: (x: number, t: number) => number[],
  allowed: number,
) {
  const { x, last } = run({ tolerance: TOLERANCE, ...scenario });
  const { re, im } = last.fields!.u as { re: number[]; im: number[] };
  const values = x.map((at) => formula(at, last.t));
  expect(
    distance(
      re,
      values.map(([a, b, phase]) => a * Math.cos(phase) - b * Math.sin(phase)),
    ),
  ).toBeLessThan(allowed);
  expect(
    distance(
      im,
      values.map(([a, b, phase]) => a * Math.sin(phase) + b * Math.cos(phase)),
    ),
  ).toBeLessThan(allowed);
}

test("the soliton of NLS is exact to ten times the tolerance, with its phase", () => {
  expectComplex(
    { equation: "nls", domain: [-20, 30], end: 10, ...one({ height: 1.2, speed: 0.8 }) },
    (x, t) => [1.2 * sech(1.2 * (x - 0.8 * t)), 0, 0.8 * x + ((1.44 - 0.64) * t) / 2],
    10 * TOLERANCE * 1.2,
  );
});

test("Peregrine's wave reaches three times its background", () => {
  // Its tails fall as 1/x², so the ends must be far away: what they cut off is of the order of 1/L³.
  const initial = "(1 - 4*(1 - 2*i)/(5 + 4*x^2))*exp(-i)";
  expectComplex(
    { equation: "nls", domain: [-200, 200], end: 1, initial },
    (x) => [1 - 4 / (1 + 4 * x * x), 0, 0],
    10 * TOLERANCE * 3,
  );
});

test.each([
  ["whitham", { height: 0.3 }],
  ["bbm-bbm", { height: 0.4, direction: -1 }],
  ["u_t + u^2*u_x - hilbert(u_xx) = 0", { height: 1 }],
  [
    "i*u_t + u_xx + (abs(u)^2 + abs(v)^2)*u = 0; i*v_t + v_xx + (abs(u)^2 + abs(v)^2)*v = 0",
    { height: 1 },
  ],
  ["rosenau-kawahara", { height: 2 }],
  ["u_tt - u_xx + sin(u) + sin(2*u)/2 = 0", { speed: 0.5 }],
  ["i*u_t + u_xx + abs(u)^2*u/(1 + abs(u)^2) = 0", { height: 1, speed: 1 }],
  ["eta_t + ((1 + eta)*v)_x = 0; v_t + eta_x + v*v_x - v_xxt/3 = 0", { height: 0.3 }],
])("the computed wave of %s keeps its shape", (equation, wave) => {
  const { last, codes } = run({
    equation,
    domain: [-45, 45],
    end: 15,
    tolerance: TOLERANCE,
    ...one(wave),
  });
  expect(codes).toEqual([]);
  expect(last.Linf).toBeLessThan(10 * TOLERANCE * largest(last.u));
});

test("a wave of BBM-BBM that climbs a shelf splits into crests of 0.146 and 0.037", () => {
  const { last, codes } = run({
    equation: "bbm-bbm",
    parameters: { h: "1 - 0.3863*(tanh((x + 60)/4) - tanh((x - 130)/4))/2" },
    domain: [-150, 150],
    end: 200,
    initial: { waves: [{ at: -100, height: 0.1 }] },
  });
  const crests = last.peaks.toSorted((a, b) => b.height - a.height).slice(0, 2);
  expect(codes).toEqual([]);
  // The reference gives the highest nodes of its grid, so its places are good to about 0.15.
  [
    [0.146, 82.0],
    [0.037, 69.1],
  ].forEach(([height, x], i) => {
    expect(Math.abs(crests[i].height - height)).toBeLessThan(1e-3);
    expect(Math.abs(crests[i].x - x)).toBeLessThan(0.15);
  });
});
