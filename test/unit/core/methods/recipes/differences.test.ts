import { expect, test } from "vitest";
import { refusalOf, run, type Fields } from "../../../../support/runs";

const rlw = (options: object, intervals: number, step: number): Fields => ({
  equation: "u_t + u_x + u*u_x - u_xxt = 0",
  domain: [-50, 50],
  initial: { waves: [{ height: 0.9, at: 0 }] },
  method: { name: "differences", ...options },
  ...{ end: 4, intervals, step },
});

// The errors come from an independent computation in NumPy.
test.each([
  [100, 0.4, 5.8059e-3],
  [200, 0.1, 3.7212e-4],
  [400, 0.025, 2.3416e-5],
])(
  "compact differences on %i intervals with a step of %d have the error %d",
  (intervals, step, error) => {
    expect(run(rlw({ compact: true }, intervals, step)).last.Linf! / error).toBeCloseTo(1, 4);
  },
);

test.each([
  [{ order: 3 }, 100, /must be 2, 4, 6 or 8/],
  [{ order: 2, compact: true }, 100, /only of order 4, 6 or 8/],
  [{ order: 8 }, 6, /at least 9 intervals/],
])("%j on %i intervals is refused with the reason", (options, intervals, reason) => {
  expect(refusalOf(() => run(rlw(options, intervals, 0.1))).message).toMatch(reason);
});
