import { describe, expect, test } from "vitest";
import { tableCsv, tableLatex, tableMarkdown } from "../../src/core/studies/table-text";
import { distance, largest, refusalOf, run, sech } from "../support/runs";
import { column, example, studied, varied } from "../support/studies";

const wave = {
  equation: "rlw",
  domain: [-30, 40],
  initial: { waves: [{ height: 3, at: 0 }] },
  end: 4,
};

describe("side by side", () => {
  test("gives each method's own error, and marks one that cannot serve without failing", () => {
    const fields = { ...wave, intervals: 140, step: 0.05 };
    const methods = ["quintic-collocation", "differences-midpoint", "trig-quartic-collocation"];
    const { tables, charts, failures } = studied({
      study: { kind: "side-by-side", methods },
      scenario: fields,
    });
    const alone = methods.slice(0, 2).map((method) => run({ ...fields, method }).last);
    expect(column(tables[0], "error")).toEqual([alone[0].Linf, alone[1].Linf, null]);
    expect(column(tables[0], "difference")[1] / distance(alone[0].u, alone[1].u)).toBeCloseTo(1, 1);
    expect(column(tables[0], "remark")[2]).toBe("failed");
    expect(failures).toEqual([expect.stringMatching(/^trig-quartic-collocation: .*odd number/)]);
    expect(charts.map(({ series }) => series.length)).toEqual([2, 1, 2, 2]);
  });

  test("starts other equations from the same curve", () => {
    const equations = ["rlw", "u_t + 2*u_x = 0"];
    const { charts } = studied({ study: { kind: "side-by-side", equations }, scenario: wave });
    // RLW's wave of height 3 has the speed 2, so plain advection at that speed keeps up with it.
    const exact = charts[0].series[0].x.map((x) => 3 * sech((x - 8) / Math.sqrt(8)) ** 2);
    for (const { y } of charts[0].series) expect(distance(y, exact)).toBeLessThan(1e-4);
  });
});

describe("convergence", () => {
  test.each([
    ["intervals", "quintic-collocation", "finer", { intervals: 70, step: 0.1 }, 4],
    ["intervals", "differences-midpoint", "exact", { intervals: 140, step: 0.005 }, 2],
    ["step", "fourier-etdrk4", "exact", { intervals: 240, step: 0.1 }, 4],
    [
      "step",
      { name: "quintic-galerkin", time: "backward-euler" },
      "finer",
      { intervals: 70, step: 0.02 },
      1.2,
    ],
    ["both", "petrov-galerkin", "exact", { intervals: 141, step: 0.1 }, 2],
  ])("in %s finds the order of %j against the %s", (refine, method, against, first, order) => {
    const study = { kind: "convergence", methods: [method], refine, against, levels: 3 };
    const [table] = studied({ study, scenario: { ...wave, ...first } }).tables;
    // Against a run with a quarter of the last step, a first-order rule shows log₂(7/3).
    expect(Math.abs(column(table, "L2 order")[2] - order)).toBeLessThan(0.25);
  });

  test("without an exact solution measures against a finer run, and auto by its tolerance", () => {
    const scenario = { ...wave, initial: "exp(-x^2/4)", intervals: 140, step: 0.1 };
    const { tables, notes } = studied({
      study: { kind: "convergence", methods: ["differences-midpoint", "auto"], levels: 3 },
      scenario,
    });
    expect(notes[0]).toContain("2 more refinements");
    expect(column(tables[0], "Linf order")[1]).toBeCloseTo(2, 0.6);
    column(tables[0], "Linf")
      .slice(3)
      .forEach((error, level) => expect(error).toBeLessThan(1e-2 / 10 ** level));
  });
});

describe("a sweep", () => {
  test("of a KdV wave's height puts both phase shifts on the curve of theory", () => {
    const [table] = varied("phase-shift").tables;
    column(table, "wave 1 height").forEach((height, i) => {
      const [tall, short] = [height, 0.5].map((own) => Math.sqrt(own / 2));
      const log = Math.log((tall + short) / (tall - short));
      expect(column(table, "shift of the taller wave")[i]).toBeCloseTo(log / tall, 4);
      expect(column(table, "shift of the shorter wave")[i]).toBeCloseTo(-log / short, 4);
    });
  });

  test("points out the runs that have a warning", () => {
    const { doubts } = studied({
      study: {
        kind: "sweep",
        measure: "error",
        axes: [{ vary: "intervals", from: 16, to: 256, count: 2 }],
      },
      scenario: { ...wave, method: "fourier-etdrk4", step: 0.02 },
    });
    expect(doubts).toEqual([expect.stringMatching(/^One run has a warning \(under-resolved/)]);
  });

  test("of the height ratio finds radiation in RLW and EW, and none in KdV", () => {
    const axes = [{ ...example("radiation").study.axes[0], count: 2 }];
    const [kdv, ...others] = varied("radiation", { axes }).charts[0].series;
    expect(largest(kdv.y)).toBeLessThan(1e-12);
    expect(others.map(({ y }) => Math.min(...y) > 1e-6)).toEqual([true, true]);
    expect(others[1].runs[1].initial.waves[1].height).toBe(4.5 / 5);
  });

  test("of two numbers makes a map, in which a refused run is one marked cell", () => {
    const axes = [
      { vary: "waves.0.speed", from: 0.5, to: 2.5, count: 3 },
      { vary: "eps", from: 1, to: 2, count: 2 },
    ];
    const { charts, failures } = studied({
      study: { kind: "sweep", axes, measure: "heights" },
      scenario: wave,
    });
    const height = (speed, eps) => expect.closeTo((3 * (speed - 1)) / eps, 4);
    expect(charts[0].sheet.z).toEqual(
      [1, 2].map((eps) => [null, height(1.5, eps), height(2.5, eps)]),
    );
    expect(failures[0]).toMatch(/^wave 1 speed 0.5, eps 1/);
  });
});

describe("stability", () => {
  const waves = (method, fields = {}, level = 0) =>
    studied({
      study: { kind: "stability", level },
      scenario: { ...wave, intervals: 141, step: 0.2, method, ...fields },
    }).tables[0];
  const h = 70 / 141;

  test.each([
    "quintic-collocation",
    "septic-collocation",
    "trig-quintic-collocation",
    "cubic-hermite",
    "heptic-hermite",
    "quintic-galerkin",
    "rbf",
    "discontinuous-galerkin",
    "fourier-etdrk4",
  ])("of %s under Crank-Nicolson has modulus 1, and long waves at the rule's own speed", (name) => {
    const table = waves({ name, time: "crank-nicolson" });
    expect(largest(column(table, "largest factor").map((size) => size - 1))).toBeLessThan(1e-8);
    const k = column(table, "k")[4];
    expect(column(table, "phase speed")[4]).toBeCloseTo(
      Math.atan((0.1 * k) / (1 + k * k)) / (0.1 * k),
      3,
    );
  });

  test("of forward Euler on differences is that of the textbook, on a raised level too", () => {
    for (const level of [0, 0.5]) {
      const table = waves({ name: "differences-midpoint", time: "forward-euler" }, {}, level);
      column(table, "k").forEach((k, i) => {
        const turn =
          (0.2 * (1 + level) * Math.sin(k * h)) / h / (1 + ((2 * Math.sin((k * h) / 2)) / h) ** 2);
        expect(column(table, "growth factor")[i]).toBeGreaterThan(1);
        expect(column(table, "growth factor")[i]).toBeCloseTo(Math.hypot(1, turn), 8);
        expect(column(table, "phase speed")[i]).toBeCloseTo(Math.atan(turn) / (0.2 * k), 7);
        expect(column(table, "true phase speed")[i]).toBeCloseTo((1 + level) / (1 + k * k), 12);
      });
    }
  });

  test("follows the physical root of the leapfrog rule, and ETDRK4 has the true speeds however long the step", () => {
    const leapfrog = waves("differences-three-level", {
      equation: "u_t + u_x = 0",
      initial: "exp(-x^2)",
    });
    const expected = column(leapfrog, "k").map(
      (k) => Math.asin((0.2 * Math.sin(k * h)) / h) / (0.2 * k),
    );
    expect(distance(column(leapfrog, "phase speed"), expected)).toBeLessThan(1e-9);
    const exponential = waves("fourier-etdrk4", { equation: "kdv" });
    expect(
      distance(
        column(exponential, "phase speed"),
        column(exponential, "k").map((k) => -k * k),
      ),
    ).toBeLessThan(1e-9);
  });

  const growthOf = (name, fields = {}) =>
    column(varied(name, {}, fields).tables[1], "modulus − 1")[0];

  test("finds the growing end mode of Karakoç, Zeybek and Ak's second set of conditions, and none in their first", () => {
    // Crank-Nicolson amplifies a mode with λ = 2e5 by 4/(λ·dt) in a step.
    expect(growthOf("unstable-septic")).toBeCloseTo(4 / (2e5 * 0.001), 2.5);
    const end = { u: 0, u_x: 0, u_xxx: 0 };
    expect(growthOf("unstable-septic", { boundary: { left: end, right: end } })).toBeLessThan(1e-6);
  });

  test("finds the mode with λ = 0.39/h⁵ that four conditions leave in the extended KdV equation, and a fifth removes", () => {
    const half = (0.01 * 0.39) / 0.2 ** 5 / 2;
    expect(growthOf("unstable-galerkin")).toBeCloseTo((half + 1) / (half - 1) - 1, 1.5);
    expect(growthOf("unstable-galerkin", { method: "quintic-galerkin" })).toBeLessThan(1e-7);
  });
});

test.each([
  [{ kind: "swep" }, {}, 'Did you mean "sweep"?'],
  [{ kind: "convergence", level: 3 }, {}, 'Did you mean "levels"?'],
  [{ kind: "side-by-side", methods: new Array(9).fill("auto") }, {}, "limit of 8 methods"],
  [
    { kind: "sweep", axes: [{ vary: "constructor", from: 1, to: 2 }] },
    {},
    'no "constructor" to vary',
  ],
  [
    { kind: "sweep", axes: ["eps", "mu"].map((vary) => ({ vary, from: 1, to: 2, count: 60 })) },
    {},
    "limit is 2,500",
  ],
  [{ kind: "stability" }, {}, "no one growth factor"],
  [{ kind: "reduced-model" }, { boundary: { left: { u: 1 }, right: { u: 0 } } }, "held at zero"],
  [{ kind: "inverse", sensor: 0 }, {}, "needs u_xxxxt"],
  [{ kind: "boundary-value" }, {}, "must be u_xxxx"],
])("the study %j is refused with its cause", (study, fields, cause) => {
  expect(refusalOf(() => studied({ study, scenario: { ...wave, ...fields } })).message).toContain(
    cause,
  );
});

test("a user's text stays text in CSV, LaTeX and Markdown", () => {
  const table = {
    title: "",
    columns: [{ name: "run" }, { name: "L2", kind: "error" as const }],
    rows: [
      ["=1+1", -0.00125],
      ["\\input{x} & a|b_<i>", null],
    ],
  };
  expect(tableCsv(table)).toBe(`run,L2\n"'=1+1",-0.00125\n\\input{x} & a|b_<i>,`);
  expect(tableLatex(table).split("\n").slice(3, 5)).toEqual([
    "  =1+1 & $-1.2500 \\times 10^{-3}$ \\\\",
    "  \\textbackslash{}input\\{x\\} \\& a\\textbar{}b\\_\\textless{}i\\textgreater{} &  \\\\",
  ]);
  expect(tableMarkdown(table).split("\n")[3]).toBe("| \\\\input{x} \\& a\\|b\\_\\<i\\> |  |");
});
