import { expect, test } from "vitest";
import { continuedStart } from "../../../src/core/run/continued-start";
import { spellOut } from "../../../src/core/scenario/spell-out";
import { largest, run, type Fields } from "../../support/runs";

const both = (conditions) => ({ left: conditions, right: conditions });

/** The last reading of a gauge at each place. */
function valuesAt(fields: Fields, places: number[]) {
  const { gauges, codes } = run({ ...fields, gauges: places }, [Number(fields.end)]);
  return { values: gauges!.map(({ u }) => u.at(-1)), codes };
}
const near = (values: number[], digits: number) =>
  values.map((value) => expect.closeTo(value, digits));

test("an envelope meets an end where u = 0", () => {
  const equation = "i*u_t + u_xx/2 + abs(u)^2*u = 0";
  const posed = { equation, domain: [-15, 15], end: 7.5, initial: "sech(x)*exp(2*i*x)" };
  expect(valuesAt({ ...posed, boundary: both({ u: 0 }) }, [13, 14, 14.5])).toEqual({
    values: near([0.568636, 0.961784, 1.612532], 4),
    codes: [],
  });
});

test("sine-Gordon is driven from rest by the slope at one end", () => {
  const boundary = { left: { u_x: 0 }, right: { u_x: "1.5*sin(t)^4" } };
  const posed = { equation: "u_tt - u_xx + 0.1*u_t + sin(u) = 0", domain: [0, 10], end: 8 };
  expect(valuesAt({ ...posed, initial: 0, boundary }, [5, 8, 10])).toEqual({
    values: near([-0.391917, 0.091859, 0.812252], 5),
    codes: [],
  });
});

test("waves leave through ends that mix u_t and u_x, as d'Alembert's solution does", () => {
  const boundary = { left: { u_t: "u_x" }, right: { u_t: "-u_x" } };
  const posed = { equation: "u_tt = u_xx", domain: [-6, 6], end: 6.5, initial: "exp(-x^2)" };
  expect(valuesAt({ ...posed, boundary }, [6])).toEqual({
    values: near([Math.exp(-0.25) / 2], 5),
    codes: [],
  });
});

test.each([
  ["sine-gordon", { at: 0, speed: 0.6 }, { "u_t + u_x": "exact" }],
  ["nls", { at: 0, height: 1, speed: 1 }, { u_x: "exact" }],
  ["bbm-bbm", { at: 0, height: 0.5 }, { eta: "exact", v: "exact" }],
])("a wave of %s passes through ends that follow it", (equation, wave, right) => {
  const left = equation === "sine-gordon" ? { u: "exact" } : right;
  const posed = { equation, domain: [-6, 6], end: 10, initial: { waves: [wave] } };
  const { last, codes } = run({ ...posed, boundary: { left, right } }, [10]);
  expect([last.Linf, codes]).toEqual([expect.closeTo(0, 5), []]);
});

test("a start that misses an end value is named by its field", () => {
  const posed = { equation: "p_t + v_x = 0; v_t + p_x = 0", domain: [0, 1], end: 1e-9 };
  const { warnings } = run({ ...posed, initial: { fields: { v: "x" } }, boundary: both({ v: 0 }) });
  expect(warnings[0].message).toMatch(
    /^The start of v is 1 at the right end, where it is held at 0/,
  );
});

test("an end that turns from inflow to outflow gets a warning", () => {
  const posed = { equation: "u_t + (1 - t)*u_x = 0", domain: [0, 1], end: 1.05, initial: 1 };
  const { warnings } = run({ ...posed, boundary: { left: { u: 1 } } }, [1.05]);
  expect(warnings).toEqual([
    { code: "ill-posed", message: expect.stringContaining("needs 0 conditions there and has 1") },
  ]);
});

test("a run between fixed ends is continued from a frame", () => {
  const boundary = { left: { u_x: 0 }, right: { u: 0 } };
  const posed = { equation: "u_tt = u_xx", domain: [0, 1], end: 1, boundary };
  const initial = continuedStart(spellOut({ version: 1, ...posed, initial: "cos(pi*x/2)" }), 0.5);
  // The solution is cos(πx/2) cos(πt/2).
  expect(largest(run({ ...posed, start: 0.5, initial }, [1]).last.u)).toBeLessThan(1e-5);
});
