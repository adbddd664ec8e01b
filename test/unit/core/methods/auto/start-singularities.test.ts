import { expect, test } from "vitest";
import { KDV, errorOf } from "../../../../support/hard-problems";
import { run } from "../../../../support/runs";

test.each(["sech(x)^2", "1/cosh(x)^2"])(
  "%s on a very long domain is not classed as non-smooth",
  (initial) => {
    const result = run({
      equation: KDV,
      domain: [-500, 500],
      initial: `0.5*${initial.replace("x", "x/2")}`,
      end: 1,
    });
    expect([result.warnings, result.notes]).toEqual([[], []]);
    expect(errorOf(result, (x, t) => 0.5 / Math.cosh((x - t) / 2) ** 2)).toBeLessThan(5e-6);
  },
);
