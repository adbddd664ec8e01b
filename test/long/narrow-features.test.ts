import { describe, expect, test } from "vitest";
import { Run } from "../../src/core/run/run";
import { prepare } from "../../src/core/scenario/prepare";
import { spellOut } from "../../src/core/scenario/spell-out";
import { RLW, claimOf, erfc, errorOf, heldAt } from "../support/hard-problems";
import { distance, largest, refusalOf, run, sech } from "../support/runs";

const massOf = ({ x, last }) => last.u.reduce((sum, u) => sum + u, 0) * (x[1] - x[0]);

const warningsAtStart = (fields) =>
  new Run(prepare(spellOut({ version: 1, ...fields })), []).warnings;

const stroke = (from: number) => ({
  equation: `${RLW} = 0`,
  domain: [0, 100],
  boundary: heldAt(`0.2*sin(pi*(t - ${from})/2)^2*(step(t - ${from}) - step(t - ${from + 2}))`, 0),
  initial: "0",
  end: 100,
});
const box = {
  equation: `${RLW} = exp(-x^2)*(step(t - 33) - step(t - 33.5))`,
  domain: [-50, 150],
  initial: "0",
  end: 100,
};
const pulse = {
  equation: `${RLW} = 10*exp(-x^2/4)*exp(-((t - 21.2)/0.03)^2)`,
  domain: [-50, 50],
  initial: "0",
  end: 60,
};
const pulseMass = 10 * 2 * 0.03 * Math.PI;

describe("auto steps over nothing", () => {
  // The values are from central differences on 2,000 and 4,000 intervals with Runge-Kutta steps, extrapolated.
  test.each([
    [33, [0.0043502, -0.0103909, 0.0186643, 0.0029978]],
    [10, [0.0005096, -0.0063228, 0.0043594, 0.0003961]],
  ])("a stroke of a wavemaker at t = %d makes its train", (from, values) => {
    const { last, verdict, stoppedAt } = run({ ...stroke(from), intervals: 8 }, undefined, true);
    expect(
      distance(
        [2, 4, 5, 6].map((i) => last.u[i]),
        values,
      ),
    ).toBeLessThan(2e-7);
    expect([stoppedAt, claimOf(verdict) < 1e-4]).toEqual([undefined, true]);
  });

  test("a forcing that is on for half a unit of time adds its mass, with or without a wave", () => {
    const result = run(box);
    expect(massOf(result)).toBeCloseTo(Math.sqrt(Math.PI) / 2, 9);
    expect(largest(result.last.peaks.map(({ height }) => height))).toBeCloseTo(0.096, 4);
    const withWave = run({ ...box, initial: "0.3*exp(-x^2/9)" });
    expect(massOf(withWave)).toBeCloseTo(Math.sqrt(Math.PI) * (0.5 + 0.9), 9);
  });

  test("a smooth pulse of forcing is met, and a fixed-step run that resolves it is trusted", () => {
    const result = run(pulse);
    expect(massOf(result)).toBeCloseTo(pulseMass, 7);
    expect(largest(result.last.u)).toBeCloseTo(0.24, 2);
    const fixed = run(
      { ...pulse, method: "fourier-etdrk4", intervals: 256, step: 0.01 },
      undefined,
      true,
    );
    expect([fixed.codes, claimOf(fixed.verdict) < 1e-3]).toEqual([[], true]);
  });

  test.each([
    ["exp(-((t - 71.3)/1e-6)^2)", Math.sqrt(Math.PI) * 1e-6],
    ["exp(-(t^2 - 142*t + 5041)*1e4)", Math.sqrt(Math.PI) * 1e-2],
    ["1/cosh(1e4*(t - 3.3))^2", 2e-4],
    ["tanh(1e5*(t - 40)) - tanh(1e5*(t - 40.001))", 2e-3],
    ["1/(1 + (1e5*(t - 50.5))^2)^2", (Math.PI / 2) * 1e-5],
    ["(abs(t - 99.9) < 1e-7)", 2e-7],
    ["step(t)*step(1e-3 - t)", 1e-3],
    ["step(t - 99.999)", 1e-3],
    ["sign(sin(pi*t/10)) + 1", 100],
    ["step(sin(t) - 0.9999999)", 16 * 2 * Math.acos(0.9999999)],
    ["max(0, 1 - 1e8*(t - 17)^2)", 4e-4 / 3],
    ["sqrt(abs(t - 36))", (2 / 3) * (6 ** 3 + 8 ** 3)],
  ])("the forcing %s adds its integral", (forcing, integral) => {
    const fields = { equation: `u_t + u_x = ${forcing}`, domain: [0, 1], initial: "0", end: 100 };
    const { last, warnings } = run(fields);
    expect([last.u[3] / integral, warnings]).toEqual([expect.closeTo(1, 5), []]);
  });

  test.each(["auto", "fourier-adams"])(
    "frames that fall on switches are right under %s",
    (method) => {
      const { x, frames } = run({ ...box, method, intervals: 512, end: 33.5 }, [33, 33.25, 33.5]);
      const masses = frames.map((last) => massOf({ x, last }) / Math.sqrt(Math.PI));
      expect(distance(masses, [0, 0.25, 0.5])).toBeLessThan(1e-6);
      expect(masses.every(Number.isFinite)).toBe(true);
    },
  );

  test("a small pulse is met on top of a large slow forcing", () => {
    const equation = "u_t = cos(t) + exp(-((t - 7.77)/1e-4)^2)";
    const { last } = run({ equation, domain: [0, 1], initial: "0", end: 20, tolerance: 1e-8 });
    expect(last.u[0]).toBeCloseTo(Math.sin(20) + Math.sqrt(Math.PI) * 1e-4, 7);
  });

  test.each(["periodic", heldAt(0, 0)])(
    "a forcing that is both narrow and brief is met: %j",
    (boundary) => {
      const result = run({
        equation: "u_t = u_xx + exp(-((x - 3.3)/0.05)^2)*exp(-((t - 0.77)/0.001)^2)",
        domain: [-10, 15],
        boundary,
        initial: "0",
        end: 2,
      });
      const spread = 4 * (2 - 0.77) + 0.05 ** 2;
      const height = 0.05 * 0.001 * Math.sqrt(Math.PI / spread);
      expect(errorOf(result, (x) => height * Math.exp(-((x - 3.3) ** 2) / spread))).toBeLessThan(
        1e-5 * height,
      );
    },
  );

  test("a forcing with jumps in x adds the right mass, wherever they fall and as they move", () => {
    for (const shape of ["step(x + 1.013) - step(x - 1.3)", "(abs(x - t/2) < 1.1565)"]) {
      const result = run({
        equation: `${RLW} = 0.1*(${shape})`,
        domain: [-30, 30],
        initial: "0",
        end: 3,
      });
      expect(massOf(result) / (0.1 * 2.313 * 3)).toBeCloseTo(1, 4);
    }
  });

  test("an end value that jumps is followed", () => {
    const boundary = heldAt("step(t - 1.01)", 0);
    const result = run({ equation: "u_t = u_xx", domain: [0, 20], boundary, initial: "0", end: 3 });
    expect(errorOf(result, (x, t) => erfc(x / 2 / Math.sqrt(t - 1.01)))).toBeLessThan(1e-6);
  });

  test.each([0.00272, 0.25])("so is one that jumps back after %d", (length) => {
    const boundary = heldAt(`step(t - 1.46847) - step(t - ${1.46847 + length})`, 0);
    const fields = {
      equation: "u_t = 1.935*u_xx",
      domain: [0, 25],
      boundary,
      initial: "0",
      end: 2,
    };
    const since = (x, t) => erfc(x / 2 / Math.sqrt(1.935 * (t - 1.46847)));
    expect(errorOf(run(fields), (x, t) => since(x, t) - since(x, t - length))).toBeLessThan(1e-6);
  });

  test.each([
    [{ u: "step(t - 1)" }, (x, t) => erfc(x / 2 / Math.sqrt(t - 1))],
    [
      { u_x: "-step(t - 1)" },
      (x, t) =>
        2 * Math.sqrt((t - 1) / Math.PI) * Math.exp((-x * x) / 4 / (t - 1)) -
        x * erfc(x / 2 / Math.sqrt(t - 1)),
    ],
  ])(
    "a jump of %j at a time that the check compares gets a true and useful verdict",
    (left, truth) => {
      const fields = { equation: "u_t = u_xx", domain: [0, 15], initial: "0", end: 2 };
      const result = run({ ...fields, boundary: { left, right: { u: 0 } } }, undefined, true);
      expect(errorOf(result, truth)).toBeLessThan(claimOf(result.verdict));
      expect([claimOf(result.verdict) < 1e-4, result.warnings]).toEqual([true, []]);
    },
  );

  test.each([
    [{ equation: `${RLW} = exp(-((x - 3)/1e-5)^2)*sin(t)` }, /forcing has a feature near x = 3/],
    [{ equation: "u_t = u_xx + sqrt(1 - t)" }, /t = 1\. The forcing is not finite/],
  ])("data that cannot be followed stop the run, with the cause: %j", (fields, cause) => {
    const given = { domain: [-50, 50], initial: "sech(x)", end: 2, ...fields };
    const { warnings, verdict } = run(given, undefined, true);
    expect(warnings[0].message).toMatch(cause);
    expect(verdict).toMatch(/^unreliable/);
  });

  test("a wave that comes in late through an exact end is met", () => {
    const ends = { u: "exact", u_x: "exact" };
    const result = run({
      equation: "kdv",
      domain: [0, 10],
      boundary: { left: ends, right: ends },
      initial: { waves: [{ height: 2, at: -795 }] },
      end: 200,
    });
    expect(errorOf(result, (x) => 2 * sech(x - 5) ** 2)).toBeLessThan(2e-5);
  });
});

describe("a narrow feature of the start", () => {
  const bump = (length: number, at: number) => ({
    equation: "u_t + u_x = 0.001*u_xx",
    domain: [0, length],
    initial: `exp(-((x - ${at})/0.1)^2)`,
    end: 1,
  });

  test.each(["periodic", heldAt(0, 0)])("is held where a grid can hold it: %j", (boundary) => {
    const result = run({ ...bump(300, 123.45), boundary });
    const truth = (x) => Math.exp(-((x - 124.45) ** 2) / 0.014) / Math.sqrt(1.4);
    expect(errorOf(result, truth)).toBeLessThan(1e-5);
    expect(largest(result.last.u)).toBeGreaterThan(0.8);
  });

  test("is refused by its width where none can", () => {
    // At half its height the bump is 0.1 × 2√(ln 2) wide.
    expect(refusalOf(() => run(bump(10_000, 1234.5))).message).toMatch(
      /width 0\.17 at x = 1234\.5,/,
    );
    const spike = { ...bump(100, 0), initial: "step(x - 61) - step(x - 61.0001)" };
    expect(refusalOf(() => run(spike)).message).toMatch(/width (1|9\.\d)e-[45] at x = 61/);
  });

  test("limits the verdict if it is only a small part of the start", () => {
    const initial = "sin(x) + 0.05*exp(-((x - 2)/1e-6)^2)";
    const { verdict, codes } = run(
      { equation: "u_t + u_x = 0", domain: [0, "2pi"], initial, end: 1 },
      undefined,
      true,
    );
    expect(claimOf(verdict)).toBeGreaterThan(0.05);
    expect(codes).toContain("under-resolved");
  });

  test.each([10_000, 200])(
    "gets a fixed grid a warning, and no good verdict, on a length of %d",
    (length) => {
      const fields = {
        ...bump(length, 123.45),
        method: "fourier-etdrk4",
        intervals: 64,
        step: 0.1,
      };
      const { warnings, verdict } = run(fields, undefined, true);
      expect(warnings[0].message).toMatch(
        /Near x = 123\.\d+ the start has a feature that is narrower/,
      );
      expect(verdict).toMatch(/^(not checked: |unreliable)/);
    },
  );
});

describe("the other methods", () => {
  test.each([
    [pulse, /Near t = 21\.\d the forcing/],
    [box, /Near t = 33 the forcing/],
    [stroke(33), /Near t = 33 the value at the left end/],
  ])(
    "warn of a step that is too long for the data, and offer one that will do",
    (fields, cause) => {
      const given = { ...fields, method: "differences-midpoint", intervals: 400 };
      const [{ code, message }] = warningsAtStart({ ...given, step: 0.5 });
      expect([code, message]).toEqual(["under-resolved", expect.stringMatching(cause)]);
      const step = Number(/Try a step of ([\d.e-]+),/.exec(message)[1]);
      expect(warningsAtStart({ ...given, step })).toEqual([]);
    },
  );

  test.each(["fourier-etdrk4", "fourier-adams"])("choose steps that meet a pulse: %s", (method) => {
    expect(massOf(run({ ...pulse, method })) / pulseMass).toBeCloseTo(1, 3);
    expect(massOf(run({ ...box, method })) / (Math.sqrt(Math.PI) / 2)).toBeCloseTo(1, 1);
  });
});
