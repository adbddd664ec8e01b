import { expect, test } from "vitest";
import { smoothStroke } from "../../../../src/core/scenario/drawn-start";
import { claimOf, errorOf } from "../../../support/hard-problems";
import { run, sech } from "../../../support/runs";
import { checkOf, soliton } from "../../../support/self-check";

const checked = (fields) => run(fields, undefined, true);

test("the verdict counts the digits that the exact solution confirms", () => {
  const { verdict, last, errorEstimate } = checked({
    ...soliton,
    method: "fourier-etdrk4",
    intervals: 256,
    step: 0.002,
  });
  expect(verdict).toBe(`good to ${Math.floor(-Math.log10(last.Linf / 2))} digits`);
  expect(errorEstimate / last.Linf).toBeCloseTo(1, 1);
  expect(run(soliton)).not.toHaveProperty("errorEstimate");
});

test("a verdict of round-off is borne out by the exact solution", () => {
  const { verdict, last, errorEstimate } = checked({ ...soliton, tolerance: 1e-12 });
  expect([verdict, last.Linf < 2e-10, errorEstimate > 0]).toEqual(["at round-off", true, true]);
});

test("a run whose finer one would cost too much is not checked, and has no estimate", () => {
  const result = checked({
    // A faint, quick forcing that Crank-Nicolson steps over, and that a finer run would have to follow.
    equation: "u_t + u_x = 0.01*u_xx + 10*sin(x)*sin(3000*t)",
    domain: [0, "2*pi"],
    initial: "1000*sin(x)",
    end: 30,
    method: "quintic-collocation",
    intervals: 32,
    step: 0.01,
  });
  expect(result.verdict).toMatch(/^not checked: a finer run would take/);
  expect(result).not.toHaveProperty("errorEstimate");
});

test("where a problem amplifies errors, the check says that the tolerance was missed", () => {
  const ends = { u: "exact", u_x: "exact" };
  const result = checked({
    equation: "rosenau-quintic",
    domain: [1, 14],
    boundary: { left: ends, right: ends },
    initial: "sech(x)",
    exact: "sech(x - t)",
    end: 5,
  });
  const error = errorOf(result, (x, t) => sech(x - t));
  expect([error > 1e-5, claimOf(result.verdict) > error]).toEqual([true, true]);
  expect(result.codes).toEqual(["tolerance-missed"]);
  expect(Number(/about (\S+) of/.exec(result.warnings[0].message)[1]) / error).toBeCloseTo(1, 0);
});

test("a warning about accuracy takes the green from the badge, and limits its digits", () => {
  const flat = {
    equation: "mew",
    domain: [0, 40],
    initial: { waves: [{ height: 0.5, at: 20 }] },
    end: 0.1,
  };
  const fields = { ...flat, intervals: 200, step: 0.05 };
  expect(checkOf({ ...fields, method: "rbf" }).standing).toBe("sound");
  const doubted = checkOf({ ...fields, method: { name: "rbf", shape: 3 } });
  expect([doubted.standing, claimOf(doubted.verdict) >= 2e-3]).toEqual(["doubted", true]);
});

test("a run that strays says from when", () => {
  const coarse = { ...soliton, method: "differences-midpoint", intervals: 110, step: 0.02 };
  const since = Number(/^unreliable after t = (.*)/.exec(checked(coarse).verdict)[1]);
  expect(run(coarse, [since, since + 0.05]).frames.map(({ Linf }) => Linf > 0.2)).toEqual([
    false,
    true,
  ]);
});

test("a wave that breaks is trusted up to then, and an ill-posed run never", () => {
  const breaking = checked({
    equation: "u_t + u*u_x = 0",
    domain: [0, "2*pi"],
    initial: "sin(x)",
    end: 3,
    method: "fourier-etdrk4",
    intervals: 128,
    step: 0.005,
  });
  expect(Number(breaking.verdict.split("= ")[1])).toBeCloseTo(1, 0.5);
  expect(breaking).not.toHaveProperty("errorEstimate");
  expect(
    checked({ equation: "u_t + 0.001*u_xx = 0", domain: [0, "2*pi"], initial: "sin(x)", end: 1 })
      .verdict,
  ).toBe("unreliable");
});

test("an error that comes from the ends gets a warning", () => {
  const clamped = {
    equation: "rlw",
    domain: [-20, 20],
    boundary: { left: { u: 0 }, right: { u: 0 } },
    end: 1,
    method: "quintic-galerkin",
    intervals: 200,
    step: 0.001,
  };
  const exact = (place) => `3*sech((${place})/sqrt(8))^2`;
  const fields = { ...clamped, initial: exact("x"), exact: exact("x - 2*t") };
  expect(checked(fields).codes).toEqual(["touches-boundary"]);
  expect(
    checked({ ...fields, boundary: { left: { u: "exact" }, right: { u: "exact" } } }).codes,
  ).toEqual([]);
  expect(run({ ...fields, end: 9, step: 0.02 }).warnings[0].message).toMatch(
    /^By t = [5-7]\.\d+ a wave has reached the right end/,
  );
});

test("a sketch that is good to four digits raises no alarm, unless more was asked of it", () => {
  const stroke = Array.from({ length: 31 }, (_, i): [number, number] => [
    0.6 * i - 18,
    0.1 + 1.3 * Math.exp(-(((i - 15) / 6) ** 2)),
  ]);
  const points = smoothStroke(stroke, { left: -30, length: 60, isPeriodic: true });
  const fields = { equation: "kdv", end: 10, initial: { points } };
  const { warnings, standing, share } = checkOf(fields);
  expect(share).toBeGreaterThan(1e-5);
  expect({ warnings, standing }).toEqual({ warnings: [], standing: "sound" });
  const unchecked = run(fields);
  expect([unchecked.codes, unchecked.notes.join()]).toEqual([
    [],
    expect.stringMatching(/table of points/),
  ]);
  expect(checkOf({ ...fields, tolerance: 1e-7 }).warnings).toMatchObject([
    { code: "tolerance-missed" },
  ]);
});
