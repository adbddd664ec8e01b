import { afterEach, expect, test, vi } from "vitest";
import { burgersJump, errorOf, heldAt } from "../../../../support/hard-problems";
import { run } from "../../../../support/runs";

afterEach(() => void vi.unstubAllGlobals());

test("a thin front on a graded mesh ends as Cole and Hopf say, with or without WebAssembly", () => {
  const fields = {
    equation: "u_t + u*u_x = 0.01*u_xx",
    domain: [-2, 3],
    boundary: heldAt(1, 0),
    initial: "step(-x)",
    end: 0.3,
  };
  const tuned = run(fields);
  vi.stubGlobal("WebAssembly", undefined);
  for (const result of [tuned, run(fields)])
    expect(errorOf(result, (x, t) => burgersJump(0.01, x, t))).toBeLessThan(1e-5);
});

test("a layer that stands still does not limit the step", () => {
  // An iteration without the Jacobian converges only for steps of a few times ν/u², and would take thousands.
  const result = run({
    equation: "u_t + u*u_x = 0.002*u_xx",
    domain: [-1, 0],
    boundary: heldAt(1, 0),
    initial: "tanh(-20*x)",
    end: 50,
  });
  expect(errorOf(result, (x) => Math.tanh(-x / 0.004))).toBeLessThan(1e-5);
  expect(result.stats.steps).toBeLessThan(200);
});
