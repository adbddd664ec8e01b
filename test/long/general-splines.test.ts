import { expect, test } from "vitest";
import { erfc } from "../support/hard-problems";
import { KINDS, OTHERS, errorOf } from "../support/manufactured-ends";
import { distance, run, sech, type Fields } from "../support/runs";

test.each(Object.entries({ ...KINDS, ...OTHERS }))(
  "auto keeps its promise on %s",
  (name, problem) => {
    const ratio = Math.max(
      ...[1e-3, 1e-8].map((tolerance) => errorOf(problem, tolerance) / tolerance),
    );
    console.log(`${name}: error / (tolerance × size) is at most ${ratio.toFixed(2)}`);
    expect(ratio).toBeLessThan(10);
  },
);

const both = (conditions: object) => ({ left: conditions, right: conditions });
const string = (fields: Partial<Fields>): Fields => ({
  equation: "u_tt = u_xx",
  domain: [0, 1],
  boundary: both({ u: 0 }),
  ...fields,
});

function errorFrom(fields: Fields, exact: (x: number, t: number) => number) {
  const { x, last } = run(fields);
  expect(last.t).toBe(fields.end);
  return distance(
    last.u,
    x.map((place) => exact(place, last.t)),
  );
}

test("a string and a seiche keep their phase for over a hundred periods", () => {
  const standing = (k: number) => (x: number, t: number) => Math.cos(k * x) * Math.cos(k * t);
  const free = string({ initial: "cos(3*pi*x)", boundary: both({ u_x: 0 }), end: 100.1 });
  expect(errorFrom(free, standing(3 * Math.PI))).toBeLessThan(1e-5);
  const seiche = string({
    equation: "h_t + v_x = 0; v_t + h_x = 0",
    initial: { fields: { h: "cos(pi*x)", v: "0" } },
    boundary: both({ v: 0 }),
    end: 300,
  });
  expect(errorFrom(seiche, standing(Math.PI))).toBeLessThan(1e-5);
});

test("Serre's solitary wave travels between fixed ends", () => {
  const [c, k] = [Math.sqrt(1.2), Math.sqrt(0.125)];
  const h = `1 + 0.2*sech(${k}*x)^2`;
  const fields: Fields = {
    equation: "h_t + (h*v)_x = 0; v_t + v*v_x + h_x = (h^3*(v_xt + v*v_xx - v_x^2))_x/(3*h)",
    domain: [-30, 50],
    initial: { fields: { h, v: `${c}*(1 - 1/(${h}))` } },
    boundary: both({ v: 0 }),
    end: 15,
  };
  expect(errorFrom(fields, (x, t) => 1 + 0.2 * sech(k * (x - c * t)) ** 2)).toBeLessThan(1e-5);
});

test("a lake over a bump stays at rest, though its velocity has no size of its own", () => {
  const { last, stats } = run({
    equation: "h_t + (h*v)_x = 0; v_t + v*v_x + (h + 0.3*exp(-x^2))_x = 0",
    domain: [-6, 6],
    initial: { fields: { h: "1 - 0.3*exp(-x^2)", v: "0" } },
    boundary: both({ v: 0 }),
    end: 8,
  });
  expect(Math.max(...(last.fields!.v as number[]).map(Math.abs))).toBeLessThan(1e-6);
  expect(stats.steps).toBeLessThan(100);
});

test("a table drives a string, and a gauge records the wave that it sends", () => {
  const pulse = (t: number) => Math.exp(-25 * (t - 1) ** 2);
  const points = Array.from({ length: 201 }, (_, i): [number, number] => [i / 100, pulse(i / 100)]);
  const { gauges } = run(
    string({
      initial: "0",
      boundary: { left: { u: { points } }, right: { u_t: "-u_x" } },
      gauges: [{ at: 0.5 }],
      end: 2,
    }),
  );
  const [{ t, u }] = gauges!;
  expect(
    distance(
      u,
      t.map((time) => pulse(time - 0.5)),
    ),
  ).toBeLessThan(1e-5);
});

test.each([
  ["is plucked", { initial: "min(x, 1 - x)" }, (x: number) => Math.min(x, 1 - x, 0.2)],
  [
    "moves at its fixed ends",
    { initial: { fields: { u: "0", u_t: "1" } } },
    (x: number) => Math.min(x, 1 - x, 0.3),
  ],
])(
  "a string that %s has corners, and the run says that it missed the tolerance",
  (_, fields, exact) => {
    const { x, last, codes } = run(string({ ...fields, end: 0.3 }));
    expect(distance(last.u, x.map(exact))).toBeLessThan(1e-3);
    expect(codes).toContain("tolerance-missed");
  },
);

test("a system restarts at a jump of one unknown's boundary value", () => {
  const { x, last } = run({
    equation: "a_t = a_xx + b_xx; b_t = 2*b_xx",
    domain: [0, 4],
    initial: { fields: { a: "0", b: "0" } },
    boundary: { left: { a: 0, b: "step(t - 0.1)" }, right: { a: 0, b: 0 } },
    end: 0.15,
  });
  // a − b solves the heat equation by itself, as b does.
  const front = (diffusivity: number) =>
    x.map((place) => erfc(place / Math.sqrt(0.2 * diffusivity)));
  const [fast, slow] = [front(2), front(1)];
  expect(distance(last.fields!.b as number[], fast)).toBeLessThan(1e-5);
  expect(
    distance(
      last.u,
      fast.map((value, i) => value - slow[i]),
    ),
  ).toBeLessThan(1e-5);
});

test("the integral of |u|² falls by what an absorbing end takes", () => {
  const { frames } = run({
    equation: "i*u_t + u_xx/2 = 0",
    domain: [-30, 30],
    initial: "exp(-x^2/32 + 3*i*x)",
    boundary: { left: { u: 0 }, right: { u_x: "i*u" } },
    integrals: { mass: "abs(u)^2" },
    end: 20,
  });
  // The share (k − 1)²/(k + 1)² of each wavenumber comes back, and |û|² ∝ exp(−16 (k − 3)²).
  const ks = Array.from({ length: 201 }, (_, i) => 2 + i / 100);
  const sum = (f: (k: number) => number) =>
    ks.reduce((all, k) => all + f(k) * Math.exp(-16 * (k - 3) ** 2), 0);
  const [before, after] = [frames[0], frames.at(-1)!].map(({ integrals }) => integrals.mass);
  expect(before).toBeCloseTo(4 * Math.sqrt(Math.PI), 5);
  expect(after / before).toBeCloseTo(sum((k) => ((k - 1) / (k + 1)) ** 2) / sum(() => 1), 4);
});
