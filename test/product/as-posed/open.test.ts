// Open ends. The expected values are exact solutions on the whole line, or those of a far larger domain.
import { describe, expect, test } from "vitest";
import { runStudy } from "../../../src";
import { pythonScript } from "../../../src/core/python/script";
import { continuedStart } from "../../../src/core/run/continued-start";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { againstLargerDomain } from "../../support/open-ends";
import { largest, refusalOf, run } from "../../support/runs";

const times = (end: number) => Array.from({ length: 11 }, (_, n) => (end * n) / 10);
const open = (fields, check = false) =>
  run({ boundary: "open", ...fields }, times(fields.end), check);
const errorOf = ({ frames }) => largest(frames.map(({ Linf }) => Linf ?? NaN));

const string = { equation: "u_tt = u_xx", domain: [-6, 6], end: 6.5, initial: "exp(-x^2)" };
const rlw = {
  equation: "rlw",
  domain: [0, 60],
  end: 60,
  initial: { waves: [{ height: 1, at: 20 }] },
};

test("half of d'Alembert's pulse is leaving at each end, which are both nodes", () => {
  const { x, last, warnings, verdict, gauges } = open(
    { ...string, intervals: 30, gauges: [6] },
    true,
  );
  expect([x.length, x[0], x[30]]).toEqual([31, -6, 6]);
  for (const u of [last.u[0], last.u[30], gauges[0].u.at(-1)])
    expect(u.toFixed(6)).toBe("0.389400");
  expect(warnings).toEqual([]);
  expect(verdict).toMatch(/good to [6-9] digits/);
});

test("a solitary wave stays the exact solution after it has left, and leaves no crest", () => {
  const result = open({ ...rlw, end: 90 });
  expect(errorOf(result)).toBeLessThan(1e-5);
  expect([result.last.peaks, result.solitaryWaves, result.warnings]).toEqual([[], [], []]);
});

test("what has left and what is inside add up to the mass and the momentum of a soliton", () => {
  const initial = { waves: [{ height: 2, at: 0 }] };
  const { frames, last } = open({ equation: "kdv", domain: [-10, 10], end: 25, initial });
  // 2 sech²(x − 4t) has the mass 4 and the momentum 16/3, and its crest is at the end at t = 2.5.
  expect(frames[1].integrals.mass).toBeCloseTo(2, 4);
  expect(last.outflow.mass).toBeCloseTo(4, 4);
  for (const { integrals, outflow } of frames)
    expect(integrals.momentum + outflow.momentum).toBeCloseTo(16 / 3, 4);
});

test("solitons that leave before they have parted get the shifts of theory", () => {
  const waves = [
    { height: 2, at: -22 },
    { height: 0.5, at: -7 },
  ];
  const { collision } = open({ equation: "kdv", domain: [-30, 0], end: 12, initial: { waves } });
  expect(collision.waves[0].shift).toBeCloseTo(Math.log(3), 3);
  expect(collision.waves[1].shift).toBeCloseTo(-2 * Math.log(3), 3);
});

test("waves that move apart do not meet across the ends", () => {
  const waves = [-1, 1].map((side) => ({ height: 1, speed: 2 * side, at: 6 * side }));
  const result = open({ equation: "nls", domain: [-15, 15], end: 20, initial: { waves } });
  expect(result.noCollision.reason).toBe("never");
});

test("the radiation of a KdV trough leaves as it does on a far larger domain", () => {
  const fields = { equation: "kdv", domain: [-20, 20], end: 6, initial: "-0.5*sech(x/2)^2" };
  expect(againstLargerDomain(fields, 15).returned).toBeLessThan(1e-5);
});

test("a run goes on from a frame in which its waves are halfway out", () => {
  const scenario = spellOut({ version: 1, ...string, boundary: "open" });
  const { x, last } = open({ ...string, end: 1, initial: continuedStart(scenario, 5.5) });
  const truth = (own: number) => Math.exp(-((Math.abs(own) - 6.5) ** 2)) / 2;
  expect(largest(last.u.map((u, i) => u - truth(x[i])))).toBeLessThan(1e-5);
});

describe("beyond the ends", () => {
  test.each([
    ["a wave that starts outside comes in", "u_t + u_x = 0", 30, "exp(-(x + 14 - t)^2)"],
    ["a front leaves its own level", "u_t + u*u_x = u_xx/4", 40, "(1 - tanh(x - t/2))/2"],
    [
      "a front leaves into an unstable level",
      "u_t = u_xx + u - u^2",
      30,
      "(1 + exp(x/sqrt(6) - 5*t/6))^(-2)",
    ],
    ["a start may overflow", "u_t + 3*u_x = 0", 8, "exp(3*t - x)/(1 + exp(3*t - x))"],
    [
      "a background rotates",
      "i*u_t + u_xx/2 = abs(u)^2*u",
      20,
      "(0.8*tanh(0.8*x - 0.48*t) + 0.6*i)*exp(-i*t)",
    ],
  ])("%s", (_, equation, end, exact) => {
    const result = open({ equation, domain: [-6, 6], end, initial: exact, exact });
    expect(result.warnings).toEqual([]);
    expect(errorOf(result)).toBeLessThan(1e-5);
  });

  test("a kink is stopped out of sight, with no false drift of its energy", () => {
    const initial = { waves: [{ at: 0, speed: -0.3, sign: 1 }] };
    const result = open({ equation: "phi4", domain: [-15, 15], end: 400, initial });
    expect(errorOf(result)).toBeLessThan(1e-5);
    expect(result.last.outflow.energy).toBeCloseTo((2 * Math.SQRT2) / 3 / Math.sqrt(0.91), 4);
  });

  test("a start that does not settle keeps its end value, with a warning", () => {
    const { last, warnings } = open({
      equation: "u_t + u_x = 0",
      domain: [1, 5],
      end: 8,
      initial: "x",
    });
    expect(largest(last.u.map((u) => u - 1))).toBeLessThan(1e-5);
    expect(warnings).toEqual([
      { code: "ends-mismatch", message: expect.stringContaining("does not settle") },
    ]);
  });

  test("a coefficient that grows is levelled off, with a note", () => {
    const exact = "exp(-x^2/2 - i*t/2)";
    const result = open({
      equation: "i*u_t + u_xx/2 = x^2*u/2",
      domain: [-7, 7],
      end: 1,
      initial: exact,
      exact,
    });
    expect(errorOf(result)).toBeLessThan(1e-5);
    expect(result.notes.join()).toContain("levelled off");
  });
});

describe("other methods", () => {
  test.each([
    "fourier-etdrk4",
    "split-step",
    "quintic-collocation",
    "cubic-hermite",
    "lumped-galerkin",
  ])("%s takes the same steps as on a larger periodic domain", (method) => {
    const fields = { ...rlw, method, step: 0.1, intervals: 120 };
    const { x, frames, warnings } = run({ ...fields, boundary: "open" }, [30, 60]);
    const larger = run({ ...fields, domain: [-60, 180], intervals: 480 }, [30, 60]);
    const gaps = frames.flatMap(({ u }, n) => u.map((own, i) => own - larger.frames[n].u[120 + i]));
    expect([x.length, warnings]).toEqual([121, []]);
    expect(largest(gaps)).toBeLessThan(1e-6);
  });

  test.each(["leapfrog", "rbf", "fourier-adams"])("%s is refused, with advice", (method) => {
    expect(refusalOf(() => open({ ...rlw, method })).message).toMatch(/not take open ends.*auto/);
  });

  test("a convergence study finds a method's order", () => {
    const scenario = {
      ...rlw,
      end: 30,
      boundary: "open",
      method: "differences",
      intervals: 120,
      step: 0.2,
    };
    const { tables } = runStudy({
      version: 1,
      scenario: { version: 1, ...scenario },
      study: { kind: "convergence", levels: 3 },
    });
    const order = tables[0].columns.findIndex(({ name }) => /order/.test(name));
    expect(tables[0].rows.at(-1)[order]).toBeCloseTo(2, 0);
  });

  test("a stability study and a Python script are refused", () => {
    const scenario = { version: 1, ...rlw, boundary: "open", method: "differences" };
    const study = () => runStudy({ version: 1, scenario, study: { kind: "stability" } });
    for (const act of [study, () => pythonScript(spellOut(scenario))])
      expect(refusalOf(act).message).toMatch(/open ends\. Use a periodic domain/);
  });
});

describe("one open end", () => {
  const pulse = (x: string) => `exp(-2*(${x})^2)`;
  test("a pulse is reflected at the other, and then leaves", () => {
    const exact = `(${["x + 5 - t", "x + 5 + t", "x - 5 - t", "x - 5 + t"].map(pulse).join(" + ")})/2`;
    const boundary = { left: "open", right: { u_x: 0 } };
    const initial = pulse("x + 5");
    const result = open({ ...string, domain: [-10, 0], end: 25, initial, exact, boundary });
    expect(result.warnings).toEqual([]);
    expect(errorOf(result)).toBeLessThan(1e-5);
  });

  test.each([
    [{}, 1e-5],
    [{ method: "quintic-collocation", intervals: 200, step: 0.05 }, 1e-3],
  ])("a wave that is driven in passes out, under %j", (method, allowed) => {
    const initial = { waves: [{ height: 1, at: -10 }] };
    const boundary = { left: { u: "exact" }, right: "open" };
    const result = open({ ...rlw, end: 80, initial, boundary, ...method });
    expect(result.warnings).toEqual([]);
    expect(errorOf(result)).toBeLessThan(allowed);
  });

  test("a wave stays exact as it leaves, but not once it reaches the fixed end", () => {
    const fields = { ...rlw, domain: [-20, 40], end: 30 };
    const held = { u: 0 };
    expect(open({ ...fields, boundary: { left: held, right: "open" } }).last.Linf).toBeLessThan(
      1e-3,
    );
    expect(open({ ...fields, boundary: { left: "open", right: held } }).last.Linf).toBeUndefined();
  });

  test("a pulse that is driven into still water leaves no crest behind", () => {
    const boundary = { left: { u: "exp(-(t - 7)^2)" }, right: "open" };
    const { frames, last } = open({ ...string, end: 30, initial: 0, boundary });
    expect(frames[4].peaks).toEqual([{ x: expect.closeTo(-1, 4), height: expect.closeTo(1, 4) }]);
    expect(last.peaks).toEqual([]);
  });

  test("the other needs its conditions, and the open one takes none", () => {
    const refusal = (boundary) => refusalOf(() => open({ ...string, boundary })).message;
    expect(refusal({ right: "open" })).toContain("the left has none");
    expect(refusal({ left: { u: 0 }, right: { u: "open", u_x: 0 } })).toContain(
      "takes no condition",
    );
  });
});
