import { expect, test } from "vitest";
import { column, studied } from "../../../../support/studies";

test("a stability study gives the equation's own growth beside the scheme's", () => {
  const { notes, tables } = studied({
    study: { kind: "stability" },
    scenario: {
      ...{ equation: "u_t + u_x = 0.01*u", initial: "sin(x)", domain: [0, "2*pi"], end: 1 },
      ...{ method: { name: "differences-midpoint", time: "rk4" }, intervals: 64, step: 0.5 },
    },
  });
  expect(Math.max(...column(tables[0], "largest factor"))).toBeGreaterThan(10);
  // exp(0.01 · 0.5) = 1.00501.
  expect(notes[0]).toContain("the equation's own factor is 1 + 0.00501");
});
