import { expect, test } from "vitest";
import { enclose } from "../../../../../src/core/formula/bounds/enclose";
import { between } from "../../../../../src/core/formula/bounds/interval";
import { ELLIPTIC_PARAMETERS, fieldInX, treeInX } from "../../../../support/formulas";

test.each([
  ...ELLIPTIC_PARAMETERS.flatMap((m) => ["sn", "cn", "dn"].map((name) => `${name}(x, ${m})`)),
  "ellipk(0.9 - x^2)",
  "ellipe(0.9 - x^2)",
])("the bounds of %s hold its values and its slopes", (text) => {
  const field = fieldInX(text);
  for (const [low, high] of [
    [-0.3, 0.2],
    [1, 2.5],
    [-9, -4],
    [13, 17],
    [-80, 80],
  ]) {
    const box = { x: between(low, high), t: between(0, 0) };
    const { range, change } = enclose(treeInX(text), box, { variable: "x", gap: 1 });
    const x = Array.from({ length: 97 }, (_, i) => low + ((high - low) * i) / 96);
    const values = x.map((x) => field(x, 0));
    expect(Math.min(...values)).toBeGreaterThan(range.low - 1e-12);
    expect(Math.max(...values)).toBeLessThan(range.high + 1e-12);
    expect(Math.max(...x.map((x) => Math.abs(field(x, 0, 1))))).toBeLessThan(change + 1e-12);
  }
});
