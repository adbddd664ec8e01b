import { expect, test } from "vitest";
import { waterfallOf } from "../../../../src/core/pictures/waterfall";
import { spellOut } from "../../../../src/core/scenario/spell-out";

test("a waterfall shows the soliton where theory has it, at 21 times", () => {
  const curves = waterfallOf(
    spellOut({
      version: 1,
      equation: "kdv",
      domain: [-20, 20],
      end: 5,
      initial: "2*sech(x + 10)^2",
    }),
  );
  expect(curves).toHaveLength(21);
  curves.forEach((u, n) => {
    const gaps = u.map((value, i) =>
      Math.abs(value - 2 / Math.cosh(-20 + (40 * i) / (u.length - 1) + 10 - n) ** 2),
    );
    expect(Math.max(...gaps)).toBeLessThan(2e-3);
  });
});
