import { expect, test } from "vitest";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { compareResults } from "../../../../../src/core/studies/take-away/compare";

const wave = {
  version: 1,
  equation: "u_t + u_x = 0",
  domain: [0, 1],
  end: 1,
  initial: "sin(2*pi*x)",
};
const integrals = { squares: "u^2", slopes: "u_x^2" };
const scenario = spellOut({ ...wave, exact: "sin(2*pi*(x - t))", integrals });
/** A sine whose amplitude is short by 1/n², on n intervals. */
const rows = (n: number, line = (x: number, u: number) => `${x},${u}`, count = n, offset = 0) =>
  Array.from({ length: count }, (_, i) => (i + offset) / n)
    .map((x) => line(x, (1 - 1 / n ** 2) * Math.sin(2 * Math.PI * x)))
    .join("\n");
const scores = (texts: string[], of = scenario) =>
  compareResults(
    of,
    texts.map((text, i) => ({ name: `r${i}.csv`, text })),
  ).results;

test.each([scenario, spellOut({ ...wave, integrals })])(
  "two grids give their errors and their order",
  (of) => {
    const [coarse, fine] = scores([rows(20), rows(60)], of);
    expect(coarse).not.toHaveProperty("order");
    expect(coarse.Linf).toBeCloseTo(1 / 400, 9);
    expect(fine.order).toBeCloseTo(2, 5);
    expect(fine.integrals.slopes).toBeCloseTo(2 * (Math.PI * (1 - 1 / 3600)) ** 2, 7);
  },
);

test.each([
  ["the right end", rows(60, undefined, 61)],
  ["cell centres", rows(60, undefined, 60, 0.5)],
  ["a rounded x", rows(60, (x, u) => `${x.toFixed(4)} ${u}`)],
  ["Fortran's exponents", rows(60, (x, u) => `${x} ${u.toExponential(15).replace("e", "D")}`)],
  ["several times", `x,u(t=0),u(t=1)\n${rows(60, (x, u) => `${x},7,${u}`)}`],
  ["NumPy's header", `# x u0 u\n${rows(60, (x, u) => `${x} 7 ${u}`)}`],
])("a result with %s has the plain one's score", (_, text) => {
  const [{ intervals, L2, integrals }] = scores([text]);
  expect(intervals).toBe(60);
  expect(L2).toBeCloseTo(Math.SQRT1_2 / 3600, 12);
  expect(integrals.squares).toBeCloseTo((1 - 1 / 3600) ** 2 / 2, 12);
});

test.each([
  [`x,u(t=0.5)\n${rows(20)}`, /r0.csv: The result is for t = 0.5/],
  [`t,x,u\n${rows(20, (x, u) => `2,${x},${u}`)}`, /is for t = 2/],
  [rows(20, (x, u) => `${20 * x},${u}`), /beyond the domain/],
  [`${rows(20)}\n1,nan`, /Line 21/],
])("a result that cannot be scored is refused with the cause (%#)", (text, cause) => {
  expect(() => scores([text])).toThrow(cause);
});

test("nothing is scored while the error is hidden", () => {
  expect(() => compareResults(scenario, [], { withheld: { errors: true } })).toThrow(/hides/);
});

/** A sine whose amplitude is short by `loss`, on n intervals whose lengths vary threefold. */
function uneven(n: number, loss: number, digits = 15) {
  const text = Array.from({ length: n + 1 }, (_, i) => i / n)
    .map((s) => s + Math.sin(2 * Math.PI * s) / (4 * Math.PI))
    .map((x) => `${x.toFixed(digits)},${(1 - loss) * Math.sin(2 * Math.PI * x)}`)
    .join("\n");
  return { name: `n${n}.csv`, text };
}

test("uneven grids give their norms, their integrals and their order", () => {
  const { results, doubts } = compareResults(scenario, [uneven(50, 4e-4), uneven(100, 1e-4)]);
  const { intervals, L2, orders, integrals } = results[1];
  expect([intervals, doubts]).toEqual([100, []]);
  expect(L2 / 1e-4).toBeCloseTo(Math.SQRT1_2, 3);
  expect(orders?.L2).toBeCloseTo(2, 2);
  expect(integrals.slopes).toBeCloseTo(2 * (Math.PI * (1 - 1e-4)) ** 2, 6);
});

test("an error that may come from the rounding of an uneven x is doubted", () => {
  const doubts = (loss: number) => compareResults(scenario, [uneven(50, loss, 5)]).doubts;
  expect(doubts(0)).toEqual([expect.stringMatching(/n50.csv .* Print x with more digits/)]);
  expect(doubts(0.01)).toEqual([]);
});

test("a part of the domain has no order against the whole of it", () => {
  expect(scores([rows(20), rows(60, undefined, 10)])[1].order).toBeNull();
});
