import { expect, test } from "vitest";
import { atStart, distance } from "../../../support/runs";

test("the integrals of one EW wave have their values in theory", () => {
  const { integrals } = atStart({ initial: { waves: [{ speed: 0.5, at: 0 }] } });
  expect(
    distance(Object.values(integrals), [12 * 0.5, 28.8 * 0.25, (57.6 * 0.125) / 6]),
  ).toBeLessThan(1e-9);
});

test("an integrand may be any formula in x and u", () => {
  const { integrals } = atStart({
    initial: "exp(-(x - 1)^2)",
    integrals: { moment: "x*u", slope: "u*(u_x)_x" },
  });
  expect(
    distance(Object.values(integrals), [Math.sqrt(Math.PI), -Math.sqrt(Math.PI / 2)]),
  ).toBeLessThan(1e-9);
});
