import { expect, test } from "vitest";
import { distance, refusalOf, run, type Fields } from "../../../support/runs";

const under = (time: unknown, more = {}) =>
  run({
    ...{ equation: "kdv", domain: [-20, 20], initial: "sech(x/2)^2/2", end: 0.4 },
    ...{ intervals: 40, step: 0.1, method: { name: "differences", time }, ...more },
  } as Fields);

test("a tableau of formulas is the named rule that it spells, and a note gives its order", () => {
  const A = [
    ["1/4", "1/4 - r"],
    ["1/4 + r", "1/4"],
  ];
  const { last, notes } = under({ A, b: [0.5, 0.5] }, { parameters: { r: "sqrt(3)/6" } });
  expect(distance(last.u, under("gauss4").last.u)).toBeLessThan(1e-14);
  expect(notes).toEqual(["The tableau is implicit, has 2 stages, and is of order 4."]);
  expect(distance(under({ A: [[0.5]], b: [1] }).last.u, under("midpoint").last.u)).toBeLessThan(
    1e-12,
  );
});

test("Gauss's rule keeps ∫u² to round-off in steps that are far too long for an explicit rule", () => {
  const { frames, codes } = under("gauss4", { intervals: 400, step: 0.5, end: 2 });
  expect(codes).toEqual([]);
  expect(frames[1].integrals.momentum / frames[0].integrals.momentum).toBeCloseTo(1, 11);
});

test.each([
  [{ A: [[0.5]], b: [0.5, 0.5] }, /A has 1 and b has 2/],
  [
    {
      A: [
        [0, 0, 0],
        [1, 1, 0],
      ],
      b: [0.5, 0.5],
    },
    /Leave the column c out/,
  ],
  [{ A: [[], [1]], b: [0.5, 0.6] }, /add up to 1.1 and not to 1/],
  [{ A: [], b: [] }, /add up to 0/],
  [{ A: [[], [1]], b: [0.5, 0.5], c: [0, 0.5] }, /sums of the rows of A, which are 0, 1/],
  [{ A: [["1/0"]], b: [1] }, /not a finite number/],
  [{ A: [[1]] }, /"method.time.b" must be a list/],
  [{ a: [[1]], b: [1] }, /has no field "a"/],
  [{ A: [[0]], b: Array(21).fill(0) }, /limit of 20 stages/],
  ["gaus4", /Did you mean "gauss4"/],
  [4, /name of a time rule, or a Butcher tableau/],
])("the rule %j is refused with the reason", (time, reason) => {
  expect(refusalOf(() => under(time)).message).toMatch(reason);
});
