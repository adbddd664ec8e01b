import { expect, test } from "vitest";
import { erfc, errorOf } from "../../../../support/hard-problems";
import { run } from "../../../../support/runs";

test.each([0.013, 0.5, 1.23456])(
  "a box with an edge at %d spreads as the error function says",
  (edge) => {
    const initial = `step(x - ${edge})*step(2 - x)*(1 + x)`;
    const result = run({ equation: "u_t = 0.1*u_xx", domain: [-10, 10], initial, end: 1 });
    const spread = 2 * Math.sqrt(0.1);
    const from = (a, x) =>
      ((1 + x) * erfc((a - x) / spread)) / 2 +
      (spread * Math.exp(-(((a - x) / spread) ** 2))) / (2 * Math.sqrt(Math.PI));
    expect(errorOf(result, (x) => from(edge, x) - from(2, x))).toBeLessThan(1e-9);
  },
);
