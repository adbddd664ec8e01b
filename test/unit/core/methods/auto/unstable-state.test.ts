import { expect, test } from "vitest";
import { erfc, heldAt } from "../../../../support/hard-problems";
import { distance, run } from "../../../../support/runs";

test("the unstable state ahead of Fisher's front stays empty", () => {
  const { x, last, codes } = run({
    equation: "u_t = u_xx + u*(1 - u)",
    domain: [-20, 100],
    boundary: heldAt(1, 0),
    initial: "step(-x)",
    end: 35,
  });
  // By the comparison principle, u lies between 0 and the solution of u_t = u_xx + u.
  const bounds = x.map((place) => (Math.exp(35) * erfc(place / (2 * Math.sqrt(35)))) / 2);
  const within = last.u.map((u, i) => Math.max(0, Math.min(1, bounds[i], u)));
  expect(codes).not.toContain("breakdown");
  expect(distance(last.u, within)).toBeLessThan(1e-5);
});
