import { describe, expect, test } from "vitest";
import { compile } from "../../../../src/core/formula/evaluate";
import { FormulaReader } from "../../../../src/core/scenario/formula-reader";
import { decodeLink, encodeLink } from "../../../../src/core/scenario/saved/link";
import { parseScenarioText } from "../../../../src/core/scenario/saved/scenario-file";
import { refusalOf, run } from "../../../support/runs";

test("names such as constructor and __proto__ are only names, in a link too", () => {
  const { scenario } = parseScenarioText(`{
    "version": 1, "equation": "u_t + constructor*u_x = 0", "parameters": {"constructor": 2},
    "domain": [-20, 20], "initial": "sech(x)^2", "end": 1, "integrals": {"__proto__": "u", "toString": "2*u"}
  }`);
  const { last } = run(decodeLink(encodeLink({ scenario, view: {} })).scenario);
  expect(last.peaks[0].x).toBeCloseTo(2, 5);
  expect(Object.entries(last.integrals)).toEqual([
    ["__proto__", expect.closeTo(2, 5)],
    ["toString", expect.closeTo(4, 5)],
  ]);
});

describe("a parameter that is a formula", () => {
  const reader = () => new FormulaReader({ a: 2, h: "1 + a*x^2", slope: "h_x*t", c: "a_x + 3" });

  test("is put into later parameters and into other formulas", () => {
    expect(compile(reader().formula("", "slope/h(x)", ["x", "t"]))(1, 5)).toBe(20 / 3);
    expect([...reader().parameters]).toEqual([
      ["a", 2],
      ["c", 3],
    ]);
  });

  test("is named where a number is needed", () => {
    const { message, place } = refusalOf(() => reader().number("end", "10*h"));
    expect(message).toMatch(/h depends on x/);
    expect(place).toMatchObject({ field: "end", span: { start: 3, end: 4 } });
    expect(refusalOf(() => reader().symbol("K", "k*h")).message).toMatch(/constants alone/);
  });
});

test("i is refused in the start of a real equation, with the reason", () => {
  const refusal = refusalOf(() => new FormulaReader({}).formula("", "exp(ix)", ["x", "i"]));
  expect(refusal.message).toMatch(/equation is real/);
});

test("an operator's symbol is a formula in k and the parameters, unless k is one of them", () => {
  expect(compile(new FormulaReader({ d: 2 }).symbol("K", "tanh(kd)/k"))(3, 0)).toBe(
    Math.tanh(6) / 3,
  );
  expect(refusalOf(() => new FormulaReader({ k: 2 }).symbol("K", "1/k")).message).toMatch(
    /k is a parameter/,
  );
});

test.each(["a", "sin", "u", "i", "hilbert", "K 2"])("an operator cannot be named %s", (name) => {
  const { place } = refusalOf(() => (new FormulaReader({ a: 1 }).operators = [name]));
  expect(place.field).toBe(`operators.${name}`);
});
