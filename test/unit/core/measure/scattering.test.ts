import { describe, expect, test } from "vitest";
import { lowestLevels, statesAt } from "../../../../src/core/measure/bound-states";
import { scatteringOf } from "../../../../src/core/measure/scattering";
import { distance, formOf, sech } from "../../../support/runs";

const KDV = formOf("u_t + 6u*u_x + u_xxx");
const domain = { left: -20, length: 40, isPeriodic: true };

function readingOf(shape: (x: number) => number, form = KDV, where = domain) {
  const surface = (place: number) => shape(where.left + place * where.length);
  const reading = scatteringOf(form, where, surface);
  const well = reading.wellOf(surface);
  return { ...reading, well, levels: lowestLevels(well, reading.count) };
}

describe("the well n(n + 1)sech²x of Pöschl and Teller", () => {
  test.each([true, false])(
    "has the levels −n², …, −1, whether periodic (%s) or not",
    (isPeriodic) => {
      const { levels } = readingOf((x) => 12 * sech(x) ** 2, KDV, { ...domain, isPeriodic });
      expect(distance(levels, [-9, -4, -1])).toBeLessThan(1e-6);
    },
  );

  test("has the states sech²x and sech x tanh x, also where it lies across the ends", () => {
    const fromEnd = (x: number) => x - 20 * Math.sign(x || 1);
    const { well, levels } = readingOf((x) => 6 * sech(fromEnd(x)) ** 2);
    const x = well.potential.map((_, i) => fromEnd(domain.left + i * well.spacing));
    const [even, odd] = statesAt(well, levels).map((state) => state.map(Math.abs));
    expect(distance(levels, [-4, -1])).toBeLessThan(1e-6);
    expect(
      distance(
        even,
        x.map((x) => sech(x) ** 2),
      ),
    ).toBeLessThan(1e-3);
    expect(
      distance(
        odd,
        x.map((x) => 2 * Math.abs(sech(x) * Math.tanh(x))),
      ),
    ).toBeLessThan(1e-3);
  });
});

test("two equal solitons far apart have one level, and a state each", () => {
  const { well, levels } = readingOf((x) => 8 * (sech(2 * x - 20) ** 2 + sech(2 * x + 20) ** 2));
  const [one, other] = statesAt(well, levels);
  expect(distance(levels, [-4, -4])).toBeLessThan(1e-6);
  for (const crest of [1 / 4, 3 / 4].map((place) => place * one.length))
    expect(Math.hypot(one[crest], other[crest])).toBeGreaterThan(0.99);
});

test.each([
  ["flat water", () => 0],
  ["a hollow", (x: number) => -2 * sech(x) ** 2],
])("%s binds nothing", (_, shape) => {
  expect(readingOf(shape).levels).toEqual([]);
});

test("a soliton on raised water is one state, and a trough is one where ε/μ is negative", () => {
  expect(readingOf((x) => 1 + 2 * sech(x) ** 2).levels).toEqual([expect.closeTo(-2, 6)]);
  const { levels } = readingOf((x) => -2 * sech(x) ** 2, formOf("u_t - 6u*u_x + u_xxx"));
  expect(levels).toEqual([expect.closeTo(-1, 6)]);
});

test("a wave of an equation without KdV's long waves is fitted as one soliton", () => {
  const { isKdv, levels } = readingOf(
    (x) => 0.3 * sech(x / 2) ** 2,
    formOf("u_t + u^2*u_x + u_xxx"),
  );
  expect([isKdv, levels]).toEqual([false, [expect.closeTo(-1 / 4, 4)]]);
});

test.each([
  ["u_t + u_x + u*u_x - u_xxt", 6, Math.sqrt(1 / 6)],
  ["u_t + u*u_x - u_xxt", 1, 1 / 2],
])("the solitary wave of %s is one state", (equation, height, k) => {
  const { levels } = readingOf((x) => height * sech(k * x) ** 2, formOf(equation));
  expect(levels).toEqual([expect.closeTo(-k * k, 5)]);
});
