import { expect, test } from "vitest";
import { expectStart, planOfWaves } from "../../../support/wave-starts";

test("the waves of a damped equation are those of the undamped one, and not exact", () => {
  const plan = planOfWaves("u_tt + 0.1*u_t - u_xx + sin(u) = 0.05", [{ at: 0 }]);
  expectStart(plan, [(x) => 4 * Math.atan(Math.exp(x))]);
  expect(plan.problem.exact).toBeUndefined();
  expect(plan.notes.join()).toMatch(/without its damping/);
});
