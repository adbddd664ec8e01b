import { expect, test } from "vitest";
import { run } from "../../../support/runs";

test("the radiation has one norm, whether or not the equation is a polynomial", () => {
  const [whole, fractional] = [2, 2.000001].map(
    (p) =>
      run({
        equation: "u_t + u_x + 6*u^p*u_x - u_xxt = 0",
        parameters: { p },
        domain: [0, 150],
        end: 40,
        initial: {
          waves: [
            { height: 1.5, at: 20 },
            { height: 0.7, at: 45 },
          ],
        },
      }).collision!,
  );
  // In ∫u² alone, the radiation is 2% greater.
  expect(fractional.radiation! / whole.radiation!).toBeCloseTo(1, 3);
  expect(fractional.radiationOf).toBeUndefined();
});
