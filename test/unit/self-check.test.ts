import { expect, test } from "vitest";
import { dataOf } from "../../src/core/methods/auto/problem-data";
import { stepAt } from "../../src/core/methods/auto/step-history";
import { estimateErrors } from "../../src/core/run/estimate-error";
import { Run, runToEnd } from "../../src/core/run/run";
import { checkRun } from "../../src/core/run/self-check";
import { checkTimes, sampleOf, traceOf } from "../../src/core/run/trace";
import { prepare } from "../../src/core/scenario/prepare";
import { spellOut } from "../../src/core/scenario/spell-out";
import { CAMASSA_HOLM, claimOf, errorOf, heldAt } from "../support/hard-problems";
import { run, sech } from "../support/runs";

const soliton = {
  equation: "kdv",
  domain: [-20, 20],
  initial: { waves: [{ height: 2, at: 0 }] },
  end: 2,
};
/** The work of about a second. */
const SECOND = 8e6;
const checked = (fields) => run(fields, undefined, true);

function traced(fields) {
  const scenario = spellOut({ version: 1, ...fields });
  const first = new Run(prepare(scenario), checkTimes(fields.end));
  const samples = [];
  runToEnd(first, (snapshot) => samples.push(sampleOf(snapshot)));
  return { scenario, plan: first.plan, trace: traceOf(first, samples) };
}

function checkOf(fields) {
  const { scenario, trace } = traced(fields);
  return checkRun(scenario, trace);
}

function estimateOf(fields) {
  const { plan, trace } = traced(fields);
  const pieces = estimateErrors(dataOf(plan.problem), trace, plan.settings.tolerance);
  for (;;) {
    const piece = pieces.next();
    if (piece.done === true) return { trace, ...piece.value };
  }
}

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

test.each([1e-3, 1e-8, 1e-12])(
  "at tolerance %d the finer run has a finer grid and shorter steps throughout",
  (tolerance) => {
    const { trace, reference, errors } = estimateOf({ ...soliton, tolerance });
    const { history } = reference.run;
    expect(history.times.length).toBeGreaterThan(1.1 * trace.history.times.length);
    history.spacings.forEach((spacing, i) =>
      expect(spacing).toBeLessThan(stepAt(trace.history, history.times[i - 1] ?? 0).spacing),
    );
    expect(errors.at(-1)).toBeGreaterThan(0);
  },
);

test("a verdict of round-off is borne out by the exact solution", () => {
  const { verdict, last, errorEstimate } = checked({ ...soliton, tolerance: 1e-12 });
  expect([verdict, last.Linf < 2e-10, errorEstimate > 0]).toEqual(["at round-off", true, true]);
});

test.each([
  {
    equation: "u_t = u_xx + 6*u*(1 - u)",
    domain: [0, 1],
    boundary: heldAt("1/(1 + exp(5*t))^2", "1/(1 + exp(1 - 5*t))^2"),
    initial: "1/(1 + exp(x))^2",
    end: 1,
  },
  { equation: CAMASSA_HOLM, domain: [-20, 20], initial: "exp(-abs(x))", end: 3 },
])("the check of $equation ends within five times the work of the run, or a second's", (fields) => {
  const { trace, reference } = estimateOf(fields);
  expect(reference.isCutShort).toBe(false);
  expect(reference.run.work).toBeLessThan(Math.max(5 * trace.work, SECOND));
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

test.each([
  [{ tolerance: 1e-3 }, "Tighten the tolerance"],
  [{ method: "differences-midpoint", intervals: 800, step: 0.01 }, "Refine the grid and the step"],
  [
    {
      method: { name: "differences-midpoint", time: "rk4" },
      intervals: 400,
      step: 0.0005,
      end: 0.2,
    },
    "Refine the grid and the step",
  ],
  [{ method: "differences-midpoint", intervals: 110, step: 0.02 }, "Switch to Auto"],
  [
    { method: { name: "differences-midpoint", time: "forward-euler" }, intervals: 400, step: 0.01 },
    "Switch to Auto",
  ],
])("the fix for %j cuts the true error to under a third", (fields, label) => {
  const { fix } = checkOf({ ...soliton, ...fields });
  expect(fix.label).toBe(label);
  const [before, after] = [{}, fix.changes].map((changes) =>
    run({ ...soliton, ...fields, ...changes }),
  );
  expect(after.stoppedAt).toBeUndefined();
  expect(after.last.Linf).toBeLessThan(before.stoppedAt ? 1e-4 : before.last.Linf / 3);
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

test("kernels that are too flat get a warning, and the default ones none", () => {
  const fields = {
    equation: "mew",
    domain: [0, 40],
    initial: { waves: [{ height: 0.5, at: 20 }] },
    end: 0.1,
    intervals: 200,
    step: 0.05,
  };
  expect(run({ ...fields, method: { name: "rbf", shape: 3 } }).codes).toContain("ill-conditioned");
  for (const kernel of ["multiquadric", "gaussian", "thin-plate"] as const)
    expect(run({ ...fields, method: { name: "rbf", kernel } }).codes).toEqual([]);
});
