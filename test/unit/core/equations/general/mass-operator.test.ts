import { expect, test } from "vitest";
import {
  massChanges,
  massDependsOnFields,
  massTimesRates,
} from "../../../../../src/core/equations/general/mass-operator";
import { compile } from "../../../../../src/core/formula/evaluate";
import { mapChildren, type Tree } from "../../../../../src/core/formula/tree";
import { readEquation } from "../../../../../src/core/scenario/read-equation";

test.each([
  ["u_t - u_xxt = u*u_x", false, false],
  ["(2 + sin(x))*u_t = u_xx", false, false],
  ["(1 + t)*u_t = u_xx", false, true],
  ["(u^2)_t = u_xx", true, true],
  ["u_tt/(1 + u_t^2) = u_xx", true, true],
])("in %s, M depends on the fields: %s, and changes: %s", (equation, depends, changes) => {
  const form = readEquation({ equation });
  expect([massDependsOnFields(form), massChanges(form)]).toEqual([depends, changes]);
});

test("the rows of M w_t are written with the fields and their rates", () => {
  const form = readEquation({ equation: "h_t = v_x; (h*v^2)_t = h_x" });
  const values = [
    [2, 3],
    [5, 7],
  ];
  const filled = (tree: Tree): Tree =>
    tree.kind === "u"
      ? { kind: "number", value: values[tree.orders.t][tree.index!] }
      : mapChildren(tree, filled);
  const rows = massTimesRates(form).map((row) => compile(filled(row))(0, 0));
  expect(rows).toEqual([5, 5 * 3 ** 2 + 2 * 2 * 3 * 7]);
});
