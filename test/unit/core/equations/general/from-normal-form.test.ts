import { expect, test } from "vitest";
import { generalFormOf } from "../../../../../src/core/equations/general/from-normal-form";
import { toText } from "../../../../../src/core/formula/plain-text";
import { nodesOf } from "../../../../../src/core/formula/tree";
import { formOf } from "../../../../support/runs";

test.each([
  ["6*u*u_x", "3*u^2"],
  ["13*u^12*u_x", "u^13"],
  ["u_x*u_xx + u*u_xxx", "u*u_xx"],
  ["2*u_x*u_xx", "u_x^2"],
  ["u*u_xx", undefined],
  ["u*u_x + 1e-9*u^2", undefined],
])("the nonlinear term %s has the flux %s", (term, flux) => {
  const [row] = generalFormOf(formOf(`u_t + u_xxx + ${term} = 0`)!).terms;
  const derivative = nodesOf(row).find((node) => node.kind === "derivative");
  expect(derivative && toText(derivative.operand)).toBe(flux);
});
