import { expect, test } from "vitest";
import { simulate } from "../../../../src/core/run/simulate";
import { carryOver } from "../../../../src/core/scenario/carry-over";
import { prepare } from "../../../../src/core/scenario/prepare";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { scalarEntries } from "../../../support/entries";

const scene = (equation: string, fields = {}) => spellOut({ version: 1, equation, ...fields });

test("KdV's waves collide in RLW, at the speeds that RLW gives their heights", () => {
  const carried = carryOver(scene("kdv"), "rlw");
  expect(carried.initial).toEqual({
    waves: [
      { height: 2, at: -22 },
      { height: 0.5, at: -7 },
    ],
  });
  expect(carried.parameters).toEqual({ eps: 1, mu: 1 });
  // An RLW wave of height A has the speed 1 + A/3.
  const [tall, short] = prepare(carried).waves.map(({ wave }) => wave.speed);
  expect(tall).toBeCloseTo(1 + 2 / 3, 10);
  expect(short).toBeCloseTo(1 + 0.5 / 3, 10);
  expect(simulate(carried).collision?.meetings).toHaveLength(1);
});

test("exact solitons stay exact only where the new equation has them", () => {
  expect(carryOver(scene("kdv"), "mkdv").initial.exact).toBe(true);
  expect(carryOver(scene("kdv"), "ew").initial.exact).toBeUndefined();
});

test("a wave given by its speed, or by nothing, keeps its height", () => {
  // KdV with eps = 6: the height is half the speed. The isolated wave is sech(x − t).
  const bySpeed = scene("kdv", { initial: { waves: [{ speed: 3, at: 1 }] } });
  expect(carryOver(bySpeed, "ew").initial.waves).toEqual([{ height: 1.5, at: 1 }]);
  expect(carryOver(scene("rosenau-quintic"), "ew").initial.waves).toEqual([{ height: 1, at: 0 }]);
});

test("waves that never meet keep their domain and end time", () => {
  const waves = [
    { height: 1, at: -15 },
    { height: 1, at: 15 },
  ];
  expect(carryOver(scene("kdv", { initial: { waves } }), "ew")).toMatchObject({
    domain: [-30, 30],
    end: 10,
  });
});

test("a formula keeps its shape, even by a parameter that the new equation has too", () => {
  const typed = scene("u_t + c*u_x = 0", {
    parameters: { c: 5, mu: 0.25, A: "8*mu", L: 20 },
    domain: ["-L", "L"],
    end: 1,
    initial: "A exp(-μ x^2)",
    exact: "A exp(-μ (x - c t)^2)",
    title: "Advection",
  });
  const carried = carryOver(typed, "rlw");
  expect(carried.parameters).toEqual({ eps: 1, mu: 0.25, A: 2, L: 20 });
  expect([carried.exact, carried.title]).toEqual([undefined, undefined]);
  expect(prepare(carried).problem.start(2, 0)).toBeCloseTo(2 / Math.E, 12);
});

test.each(["kdv", "rosenau"])(
  "a wavemaker goes on working in %s, which needs more end conditions",
  (name) => {
    const boundary = { left: { u: "0.1*sin(t)^2" }, right: { u: 0 } };
    const carried = carryOver(
      scene("rlw", { boundary, initial: "0", end: 1, tolerance: 1e-3 }),
      name,
    );
    expect(simulate(carried).frames[1].u[0]).toBeCloseTo(0.1 * Math.sin(1) ** 2, 4);
  },
);

test("the opening waves run in every named equation with a normal form, or are refused as waves", () => {
  const refused = scalarEntries.filter(({ name }) => {
    try {
      const { waves } = prepare(carryOver(scene("kdv"), name));
      expect(waves.map(({ wave }) => Number(wave.height.toFixed(5)))).toEqual([2, 0.5]);
    } catch (error) {
      expect(error).toMatchObject({
        place: { field: expect.stringMatching(/^initial\.waves\.\d$/) },
        message: expect.stringMatching(/no solitary wave/i),
      });
      return true;
    }
  });
  // Gardner's waves are below the height 1.
  expect(refused.map(({ name }) => name)).toContain("gardner");
  expect(refused.length).toBeLessThanOrEqual(4);
});

test("two humps become kinks that the new equation can join, the faster still behind", () => {
  const { waves } = prepare(carryOver(spellOut({ version: 1, equation: "kdv" }), "phi4"));
  expect(waves.map(({ wave }) => Math.sign(wave.height))).toEqual([1, -1]);
  expect(waves[0].wave.speed).toBeGreaterThan(waves[1].wave.speed);
});

test("walls and fields are carried only to an equation that can have them", () => {
  const from = spellOut({
    version: 1,
    equation: "bbm-bbm",
    parameters: { a: 2, lump: "exp(-a*x^2)" },
    boundary: "walls",
    initial: { fields: { eta: "0.1*lump", v: "0" } },
  });
  expect(carryOver(from, "boussinesq").boundary).toBe("walls");
  const carried = carryOver(from, "kdv");
  expect(carried).toMatchObject({ boundary: "periodic", initial: { fields: { u: "0.1*lump" } } });
  expect(prepare(carried).problem.start(1, 0)).toBeCloseTo(0.1 * Math.exp(-2), 12);
});
