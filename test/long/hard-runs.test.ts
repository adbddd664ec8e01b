import { expect, test } from "vitest";
import { CAMASSA_HOLM, burgersJump, claimOf, errorOf, heldAt } from "../support/hard-problems";
import { run } from "../support/runs";

const checked = (fields, at?) => run(fields, at, true);

test.each([
  [0.1, 0],
  [0.01, 0],
  [0.01, 0.0137],
  [0.001, 0],
])(
  "a jump with viscosity %d from x = %d ends as Cole and Hopf say, under a true verdict",
  (nu, at) => {
    const result = checked(
      {
        equation: `u_t + u*u_x = ${nu}*u_xx`,
        domain: [-4, 6],
        boundary: heldAt(1, 0),
        initial: `step(${at} - x)`,
        end: 5,
      },
      [0, 0.125, 1, 5],
    );
    const truth = (x, t) => burgersJump(nu, x - at, t);
    const errors = result.frames
      .slice(1)
      .map((frame) => errorOf({ x: result.x, frames: [frame] }, truth));
    console.log(
      `viscosity ${nu}: errors ${errors.map((error) => error.toExponential(1))}, ${result.verdict}`,
    );
    expect(errors.at(-1)).toBeLessThan(1e-5);
    expect(claimOf(result.verdict)).toBeGreaterThan(Math.max(...errors));
    expect(claimOf(result.verdict)).toBeLessThan(1000 * errors.at(-1));
    expect(result.frames.flatMap(({ u }) => u).filter((u) => !(u > -1e-3 && u < 1.001))).toEqual(
      [],
    );
  },
);

test.each([1, 5, 10])(
  "the error of a peakon at t = %d is measured, not taken from its start",
  (end) => {
    const result = checked({
      equation: CAMASSA_HOLM,
      domain: [-20, 20],
      initial: "exp(-abs(x))",
      end,
    });
    const error = errorOf(result, (x, t) => Math.exp(-Math.abs(x - t)));
    expect(claimOf(result.verdict)).toBeGreaterThan(error);
    expect(Math.abs(Math.log2(result.errorEstimate / error))).toBeLessThan(1);
    expect(result.codes).toContain("tolerance-missed");
  },
);

test("chaos at the tightest tolerance is unreliable once round-off has grown to its size", () => {
  const { verdict } = checked({
    equation: "u_t + u*u_x + u_xx + u_xxxx = 0",
    domain: [0, "32*pi"],
    initial: "cos(x/16)*(1 + sin(x/16))",
    end: 400,
    tolerance: 1e-12,
  });
  // The leading Lyapunov exponent is about 0.09, so 1e-12 grows to 0.1 by about t = 280.
  expect(Math.abs(Number(/^unreliable after t = (\d+)/.exec(verdict)[1]) - 280)).toBeLessThan(60);
});

test("a hump that breaks under Camassa and Holm's equation keeps its frames, and names the cause", () => {
  const { frames, warnings, stats } = run(
    { equation: CAMASSA_HOLM, domain: [-20, 20], initial: "exp(-x^2)", end: 20 },
    [0, 1, 20],
  );
  expect(frames.map(({ t }) => t)).toEqual([0, 1]);
  expect(warnings[0].message).toMatch(/too sharp .* breaking/);
  expect(stats.steps).toBeLessThan(2000);
});

test("one that sharpens into peakons goes on at a coarser accuracy, and says so", () => {
  const { x, stats, warnings, stoppedAt } = run({
    equation: CAMASSA_HOLM,
    domain: [-30, 30],
    initial: "exp(-x^2/16)",
    end: 30,
  });
  expect([stoppedAt, x.length * stats.steps < 2e7]).toEqual([undefined, true]);
  expect(warnings.find(({ code }) => code === "tolerance-missed").message).toMatch(/too sharp/);
});
