import { describe, expect, test } from "vitest";
import { run, typedScenario, warningOf } from "../../../support/runs";

test("an ill-posed equation runs, and names the wavenumber", () => {
  const fields = typedScenario("u_t + u*u_x + 0.1*u_xx + 7*u_xxt = 0", "sech(x)^2", [-20, 20], 1);
  expect(warningOf(fields, "ill-posed")).toContain("0.378");
});

test("a diffusion whose coefficient is u is ill-posed on a negative background only", () => {
  const codesOn = (level: number) =>
    run(typedScenario("u_t = u*u_xx", `${level} + exp(-x^2)/10`, [-10, 10], 1e-4)).codes;
  expect(codesOn(-1)).toContain("ill-posed");
  expect(codesOn(1)).not.toContain("ill-posed");
});

describe("warnings", () => {
  test.each([
    ["u_t + u*u_x + 0.1*u_xx + 7*u_xxt = 0", /wavenumber 0\.378/],
    ["u_t + u_xx + 4u = 0", /wavenumber 2 /],
  ])("ill-posed names the wavenumber of %s", (equation, message) => {
    const { warnings } = run({ equation, domain: [-10, 10], initial: "exp(-x^2)", end: 0.01 });
    expect(warnings).toContainEqual({ code: "ill-posed", message: expect.stringMatching(message) });
  });
});
