import { expect, test } from "vitest";
import { periodicValueAt } from "../support/reference-functions";
import { CAMASSA_HOLM, claimOf, errorOf } from "../support/hard-problems";
import { largest, run, sech, type Fields } from "../support/runs";

test("ends that differ by 1e-5 cost about that much accuracy", () => {
  const { x, last, verdict } = run(
    {
      equation: "u_t + u*u_x + u_xxx = 0",
      domain: [-4, 4],
      initial: "sech(4*(x + 1.8))^2 + 0.4*sech(2*(x - 1))^2",
      end: 0.5,
    },
    undefined,
    true,
  );
  // u at x = −4, −3.5, …, by the model-written test/bench/baselines/etdrk4.c with 512 points and 100,000 steps,
  // from the Fourier series of 16,384 samples. Half the points and steps change it by 8e-7.
  const truth = [
    -0.0427874, 0.2217311, 0.0272876, 0.0614374, 0.3174722, 0.1598602, 0.07481, 0.056311, 0.1501622,
    0.4000411, 0.2223109, 0.2831309, -0.2656983, -0.2974367, -0.0809666, 0.3970713,
  ];
  const error = largest(truth.map((value, i) => periodicValueAt(x, last.u, -4 + i / 2) - value));
  expect(error).toBeLessThan(3e-5);
  expect(claimOf(verdict)).toBeGreaterThan(error);
});

test.each([0.5, 1, 2].flatMap((height) => [4001, 10_001, 20_001].map((rows) => [height, rows])))(
  "a soliton of height %d as %d rows of six decimals takes about as many steps as its formula",
  (height, rows) => {
    const k = Math.sqrt(height / 2);
    const soliton = (x: number, t: number) => height * sech(k * (x - 2 * height * t)) ** 2;
    const points = Array.from({ length: rows }, (_, i): [number, number] => {
      const x = -20 + (40 * i) / (rows - 1);
      return [Number(x.toFixed(6)), Number(soliton(x, 0).toFixed(6))];
    });
    const result = run({ equation: "kdv", domain: [-20, 20], end: 1, initial: { points } });
    expect(result.stats.steps).toBeLessThanOrEqual(80);
    expect(result.x.length).toBeLessThan(2000);
    expect(errorOf(result, soliton) / height).toBeLessThan(1e-5);
  },
);

// The values for the bed and the trap are from independent, model-written solvers that were refined until they held.
test("a wave train crosses a bed with corners", { timeout: 300_000 }, () => {
  const eta = "0.02*cos(0.84*x)*exp(-((x + 40)/32)^8)";
  const { x, last, stoppedAt } = run({
    equation:
      "eta_t + ((D + eta)*v)_x - (D^2*eta_xt)_x/6 = 0; v_t + g*eta_x + v*v_x - (D^2*v_t)_xx/6 = 0",
    parameters: { g: 9.81, D: "0.8 - 0.6*max(0, min(1, x/12, (22 - x)/6))" },
    domain: [-100, 60],
    initial: { fields: { eta, v: `3.27*${eta}` } },
    end: 50,
  });
  expect(stoppedAt).toBeUndefined();
  expect(Math.abs(periodicValueAt(x, last.u, 45) - 0.00158)).toBeLessThan(2e-5);
  expect(Math.abs(periodicValueAt(x, last.u, 50) + 0.01346)).toBeLessThan(2e-5);
});

test("a wave packet swings twice in a harmonic trap", { timeout: 300_000 }, () => {
  const { x, last, codes } = run({
    equation: "i*u_t = -u_xx/2 + x^2/2*u - abs(u)^2*u",
    domain: [-40, 40],
    initial: "exp(-(x + 15)^2/8)",
    end: "4*pi",
  });
  const { re, im } = last.fields.u as { re: number[]; im: number[] };
  const modulus = Math.hypot(periodicValueAt(x, re, -15), periodicValueAt(x, im, -15));
  // The packet is at least 1 high at the start, so this is no looser than the promise.
  expect(Math.abs(modulus - 0.740659)).toBeLessThan(1e-5);
  expect(codes).toEqual([]);
});

const breakdownOf = (fields: Fields, check = false) =>
  run(fields, undefined, check).warnings.find(({ code }) => code === "breakdown")?.message;

// Both equations have smooth solutions for all time.
test.each<Fields>([
  {
    equation: "u_t + u*u_x + 0.022^2*u_xxx = 0",
    domain: [0, 2],
    initial: "cos(pi*x)",
    end: 1,
    intervals: 24,
  },
  {
    equation: "u_t + u*u_x = 0.01*u_xx",
    domain: [0, "2*pi"],
    initial: "sin(x + 0.3) + 0.2*cos(2*x)",
    end: 4,
    intervals: 32,
  },
])("a run of $equation that blows up only without dealiasing names aliasing", (fields) => {
  const dealiased = (dealias: boolean): Fields => ({
    ...fields,
    method: { name: "fourier-etdrk4", dealias },
    step: 0.002,
  });
  expect(breakdownOf(dealiased(true))).toBeUndefined();
  const message = breakdownOf(dealiased(false), true);
  expect(message).toMatch(/alias/i);
  expect(message).not.toMatch(/equation itself/);
});

test("a true blow-up is not blamed on aliasing", () => {
  // By the maximum principle, u is at least 1/(1 − t).
  const message = breakdownOf(
    {
      equation: "u_t = u_xx + u^2",
      domain: [0, "2*pi"],
      initial: "1.1 + 0.1*cos(x)",
      end: 2,
      method: { name: "fourier-etdrk4", dealias: false },
      intervals: 32,
      step: 0.002,
    },
    true,
  );
  expect(message).toMatch(/bl[eo]w/);
  expect(message).not.toMatch(/alias/i);
});

// The energy, the integral of u² + u_x², is conserved and bounds |u|. Only the slope can become infinite.
test.each(["-x*exp(-x^2)", "-0.5*tanh(2*x)*sech(x)^2"])(
  "when %s breaks under Camassa and Holm's equation, the message names the slope",
  (initial) => {
    const message = breakdownOf({ equation: CAMASSA_HOLM, domain: [-10, 10], initial, end: 5 });
    expect(message).toMatch(/slope/);
    expect(message).not.toMatch(/solution blew up|or blowing up/);
  },
);
