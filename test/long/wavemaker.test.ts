import { describe, expect, test } from "vitest";
import { catalogue } from "../../src/core/equations/catalogue/catalogue";
import { methods } from "../../src/core/methods/registry";
import { unlessRefused } from "../../src/core/errors";
import { tableOf } from "../support/records";
import { distance, largest, run, sech, type Fields } from "../support/runs";

const tank = (equation: string, points: [number, number][]): Fields => ({
  equation,
  domain: [0, 40],
  end: 20,
  initial: 0,
  boundary: { left: { u: { points } }, right: { u: 0 } },
});
const pulse = (t: number) => (t < 4 * Math.PI ? 0.2 * Math.sin(t / 2) ** 2 : 0);
/** Evenly spread between ±0.005, and the same on every run. */
const noise = (t: number) => ((1e4 * Math.abs(Math.sin(1e3 * t))) % 1) / 100 - 0.005;
const times = Array.from({ length: 41 }, (_, i) => i / 2);

describe("the badge of a run with a wavemaker is true", () => {
  const KDV = "u_t + u_x + u*u_x + u_xxx = 0";
  test.each([
    [
      "RLW and a noisy record",
      tank(
        "rlw",
        tableOf((t) => pulse(t) + noise(t), 20, 400),
      ),
      4,
    ],
    [
      "RLW and a record too long to follow",
      tank(
        "rlw",
        tableOf((t) => pulse(t) + noise(t), 20, 7000),
      ),
      1,
      0.002,
    ],
    ["KdV and a coarse record", tank(KDV, tableOf(pulse, 20, 40)), 3],
    [
      "KdV and three points",
      tank(KDV, [
        [1, 0],
        [3, 0.3],
        [5, 0],
      ]),
      3,
    ],
  ])("for %s", (_, fields, fewest, step = 0.005) => {
    const { verdict, frames } = run({ ...fields, intervals: 100 }, times, true);
    const digits = Number(/^good to (\d+) digit/.exec(verdict!)![1]);
    const other = { method: "quintic-galerkin", intervals: 100, step };
    const truth = run({ ...fields, ...other }, times).frames.map(({ u }) => u);
    const error = largest(frames.map(({ u }, i) => distance(u, truth[i])));
    expect(digits).toBeGreaterThanOrEqual(fewest);
    expect(error).toBeLessThan(10 ** -Math.min(digits, 6) * largest(truth.flat()));
  });
});

test("the steps of `auto` stay few on a record of 50,000 noisy readings, and a warning says why it is less exact", () => {
  const { stats, warnings } = run(
    tank(
      "rlw",
      tableOf((t) => pulse(t) + noise(t), 20, 50_000),
    ),
  );
  expect(stats.steps).toBeLessThan(2000);
  expect(warnings).toEqual([
    { code: "tolerance-missed", message: expect.stringContaining("is noisy") },
  ]);
});

describe("a table of an exact solitary wave sends that wave into the tank", () => {
  // u_t + u_x + uu_x − u_xxt = 0 has the wave 3c·sech²(k(x − (1 + c)t)), with 4k² = c/(1 + c).
  const wave = (x: number, t: number) =>
    0.9 * sech(Math.sqrt(0.3 / 1.3 / 4) * (x + 35 - 1.3 * t)) ** 2;
  const fields = {
    ...tank(
      "u_t + u_x + u*u_x - u_xxt = 0",
      tableOf((t) => wave(0, t), 40, 200),
    ),
    domain: [0, 60],
    end: 40,
    gauges: [8],
  } as Fields;
  const names = methods.flatMap(({ name, isDense }) => (isDense ? [] : name));
  test.each(names)("under %s, if that takes fixed ends", (method) => {
    const result = unlessRefused(() => run({ ...fields, method }));
    if (!result)
      return expect(() => run({ ...fields, method })).toThrow(/This method|periodic|needs|takes/);
    const [{ t, u }] = result.gauges!;
    expect(
      distance(
        u,
        t.map((time) => wave(8, time)),
      ),
    ).toBeLessThan(method === "auto" ? 1e-5 : 0.02);
  });
});

test.each(catalogue.map(({ name }) => name))(
  "a gauge in the scene of %s agrees with its frames",
  (equation) => {
    const { x, frames } = run({ equation, end: 1, tolerance: 1e-4, intervals: 64 });
    const node = frames[1].u.indexOf(Math.max(...frames[1].u));
    const [{ u }] = run({ equation, end: 1, tolerance: 1e-4, gauges: [x[node]] }).gauges!;
    expect(
      distance(
        [u[0], u.at(-1)!],
        frames.map((frame) => frame.u[node]),
      ),
    ).toBeLessThan(1e-9 * (1 + largest(u)));
  },
);

test("a wavemaker that does not quite start from rest leaves a layer of short waves, which is not taken for breaking", () => {
  const pulse = "0.1*exp(-(t - 15)^2/16)";
  const { last, stoppedAt } = run({
    equation: "bbm-bbm",
    domain: [0, 160],
    end: 120,
    intervals: 160,
    initial: 0,
    boundary: { left: { eta: pulse, v: pulse }, right: { eta: 0, v: 0 } },
  });
  expect(stoppedAt).toBeUndefined();
  // From central differences on 16,000 intervals, in NumPy.
  expect(
    distance(
      [100, 105, 110, 115].map((x) => last.u[x]),
      [0.000807, 0.019432, 0.104674, 0.02772],
    ),
  ).toBeLessThan(1e-4);
});
