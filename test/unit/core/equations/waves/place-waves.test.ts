import { expect, test } from "vitest";
import { run } from "../../../../support/runs";

// The wave 2 sech²x is 8·exp(−2L) at a distance L, which is 1e-5 of its height at L = 6.45.
test.each([
  [7, true],
  [6, false],
])("on a periodic domain of length %f, a lone wave counts as exact: %s", (length, isExact) => {
  const initial = { waves: [{ height: 2, at: 3 }] };
  const { last } = run({ equation: "kdv", domain: [0, length], initial, end: 0.1 });
  expect(last.Linf !== undefined).toBe(isExact);
});

test("a wave that is placed a period outside the domain is the same wave", () => {
  const [inside, outside] = [5, 35].map(
    (at) =>
      run({ equation: "kdv", domain: [0, 30], initial: { waves: [{ height: 2, at }] }, end: 1 })
        .last,
  );
  expect(outside.peaks[0].x).toBeCloseTo(9, 5);
  expect(outside.u).toEqual(inside.u);
});
