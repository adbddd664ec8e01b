import { describe, expect, test } from "vitest";
import { distance, refusalOf, run, sech } from "../../../support/runs";

describe("a run", () => {
  const soliton = { domain: [-20, 20] as [number, number], end: 0.5, initial: "2*sech(x)^2" };

  test("of KdV in another unknown moves the soliton at speed 4, and takes integrals in either name", () => {
    const { x, last, notes } = run({
      ...soliton,
      equation: "ηt + 6ηηx + ηxxx = 0",
      integrals: { mass: "η", square: "u^2", slope: String.raw`(\partial_x\eta)^2` },
    });
    expect(
      distance(
        last.u,
        x.map((x) => 2 * sech(x - 2) ** 2),
      ),
    ).toBeLessThan(1e-5);
    expect(Object.values(last.integrals)).toEqual(
      [4, 16 / 3, 64 / 15].map((value) => expect.closeTo(value, 4)),
    );
    expect(notes).toEqual(["The equation was read as eta_t + 6*eta*eta_x + eta_xxx = 0."]);
  });

  test("still takes ux in an integral for u times x", () => {
    const { last } = run({ ...soliton, equation: "kdv", integrals: { moment: "ux" } });
    expect(last.integrals.moment).toBeCloseTo(8, 4);
  });

  test("names the unknown in refusing a start, and refuses u as a parameter only where it is the unknown", () => {
    expect(
      refusalOf(() => run({ ...soliton, equation: "q_t = q_xx", initial: "q" })).message,
    ).toMatch(/q cannot appear/);
    expect(refusalOf(() => run({ equation: "kdv", parameters: { u: 1 } })).place.field).toBe(
      "parameters.u",
    );
  });
});

test("a named equation with a power that is not whole runs from a formula, and says how it is read", () => {
  const { codes, notes } = run({
    equation: "gew",
    parameters: { p: 2.25 },
    initial: "sech(x - 30)",
    end: 5,
  });
  expect(codes).toEqual([]);
  expect(notes.join()).toMatch(/not whole.*absolute value/);
});
