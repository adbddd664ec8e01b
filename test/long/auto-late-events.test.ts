import { expect, test } from "vitest";
import { gaussianUpTo, periodicValueAt } from "../support/reference-functions";
import { claimOf, errorOf } from "../support/hard-problems";
import { largest, run, type Fields } from "../support/runs";

const { PI, cos, exp, hypot, sin, sqrt } = Math;
const checked = (fields: Fields) => run(fields, undefined, true);

/** The error, over the largest |u|, meets the promise, and the verdict vouches for some digits but not too many. */
function expectAccurate({ verdict, codes }, error: number, tolerance = 1e-6) {
  expect(error).toBeLessThan(10 * tolerance);
  expect(claimOf(verdict), verdict).toBeGreaterThan(error);
  expect(claimOf(verdict), verdict).toBeLessThan(1);
  expect(codes).toEqual([]);
}

const DISTANT_PULSES = { domain: [-100, 100], end: 160 } satisfies Partial<Fields>;
const [RIGHTWARD, LEFTWARD] = ["exp(-(x + 90)^2)", "exp(-(x - 77)^2)"];

test("two pulses that meet late consume each other", () => {
  const result = checked({
    ...DISTANT_PULSES,
    equation: "u_t + u_x = -u*v; v_t - v_x = -u*v",
    initial: { fields: { u: RIGHTWARD, v: LEFTWARD } },
  });
  // u = f e^F / (e^F + e^G − 1), where F is half of the integral of u ahead of x, and G half of that of all v.
  const truth = (x: number, t: number) => {
    const ahead = exp(gaussianUpTo(t - x - 90) / 2);
    return (exp(-((x - t + 90) ** 2)) * ahead) / (ahead + exp(sqrt(PI) / 2) - 1);
  };
  expectAccurate(result, errorOf(result, truth));
  expect(result.last.peaks[0].height).toBeCloseTo(0.529269, 4);
});

test("two envelopes that meet late shift each other's phase", () => {
  const result = checked({
    ...DISTANT_PULSES,
    equation: "i*p_t + i*p_x + abs(q)^2*p = 0; i*q_t - i*q_x + abs(p)^2*q = 0",
    initial: { fields: { p: RIGHTWARD, q: LEFTWARD } },
  });
  // The moduli only travel. The phase is the integral of |q|² over the closing speed, 2.
  const phase = sqrt(PI / 2) / 2;
  const { re, im } = result.last.fields.p as { re: number[]; im: number[] };
  const errors = result.x.map((x, i) => {
    const modulus = exp(-((x - 70) ** 2));
    return hypot(re[i] - modulus * cos(phase), im[i] - modulus * sin(phase));
  });
  expectAccurate(result, largest(errors));
});

test("a pulse is damped by a narrow coefficient far along its way", () => {
  const result = checked({
    equation: "u_t + u_x + a*u = 0",
    parameters: { a: "exp(-(x - 375)^2)" },
    domain: [-10, 1000],
    initial: "exp(-x^2)",
    end: 850,
  });
  expectAccurate(
    result,
    errorOf(result, (x, t) => exp(-sqrt(PI) - (x - t) ** 2)),
  );
});

test("a seed of 1e-9 grows at its linear rate", () => {
  const result = checked({
    equation: "u_t = -2*u_xx - u_xxxx",
    domain: [0, "100*pi"],
    initial: "1 + 1e-9*cos(x)",
    end: 20,
  });
  expectAccurate(result, errorOf(result, (x, t) => 1 + 1e-9 * exp(t) * cos(x)) / 1.485165);
});

// The next two values are from an independent, model-written solver. Each crest is at x = 0, by symmetry.
test.each([
  {
    name: "a plane wave of NLS",
    fields: {
      equation: "nls",
      domain: [0, "40*pi"],
      initial: "1 + 1e-6*cos(1.4*x)",
      end: 14,
      tolerance: 1e-3,
    },
    crest: 1.76007,
    rounding: 5e-6,
  },
  {
    name: "a mixture under Cahn and Hilliard's equation",
    fields: {
      equation: "u_t = (u^3 - u - u_xx)_xx",
      domain: [0, "200*pi"],
      initial: "0.2 + 1e-9*cos(0.7*x)",
      end: 90,
      tolerance: 1e-6,
    },
    crest: 0.229249,
    rounding: 5e-7,
  },
])("a small seed breaks up $name", ({ fields, crest, rounding }) => {
  const result = checked(fields as Fields);
  const miss = Math.abs(periodicValueAt(result.x, result.last.u, 0) - crest);
  expectAccurate(result, Math.max(0, miss - rounding) / crest, fields.tolerance);
});

// The fastest growth is e^t in each, which takes round-off of 1e-16 to 1 by t = 37.
test.each([
  ["u_t = -2*u_xx - u_xxxx", "1 + 0.1*cos(x/50)"],
  ["u_t + u_x = -2*u_xx - u_xxxx", "1 + 0.1*sin(x/25)"],
  ["u_tt + 2*u_xx + u_xxxx = 0", "1 + 0.1*cos(x/50)"],
])(
  "%s is unreliable once round-off has grown in a band that %s leaves out",
  (equation, initial) => {
    const { verdict } = checked({ equation, initial, domain: [0, "100*pi"], end: 60 });
    expect(verdict).toMatch(/^unreliable/);
  },
);

test("the same band does no harm while round-off stays small", () => {
  const result = checked({
    equation: "u_t = -2*u_xx - u_xxxx",
    domain: [0, "100*pi"],
    initial: "1 + 0.1*cos(x/50)",
    end: 10,
  });
  const rate = 2 / 50 ** 2 - 1 / 50 ** 4;
  expectAccurate(result, errorOf(result, (x, t) => 1 + 0.1 * exp(rate * t) * cos(x / 50)) / 1.1);
});
