import { expect, test } from "vitest";
import { spellOut } from "../../../../src/core/scenario/spell-out";
import { undamped } from "../../../../src/core/scenario/undamped";

const scenarioOf = (equation: string, parameters = {}) =>
  spellOut({ version: 1, equation, parameters, domain: [-9, 9], initial: "sech(x)", end: 1 });

test.each([
  "u_t + c*u_x + u*u_x + u_xxx = a*u_xx + b*sin(x)",
  "u_tt + a*u_t - (1 + c)*u_xx + sin(u) = b*sin(t)",
])("only the damping and the forcing of %s are set to zero", (equation) => {
  const { parameters } = undamped(scenarioOf(equation, { c: 1, a: 0.1, b: 0.2 }))!;
  expect(parameters).toEqual({ c: 1, a: 0, b: 0 });
});

test("a damping that no parameter controls cannot be switched off", () => {
  const scenario = scenarioOf("u_t + c*u_x + u*u_x + u_xxx = u_xx/10", { c: 1 });
  expect(undamped(scenario)).toBeUndefined();
});
