import { expect, test } from "vitest";
import { ELLIPTIC_PARAMETERS, fieldInX } from "../../../support/formulas";
import { distance, run, sech } from "../../../support/runs";

const valuesAt = (x: number, m: number) =>
  ["sn", "cn", "dn"].map((name) => fieldInX(`${name}(x, ${m})`)(x, 0));

test.each([
  [0.7, 0.3, 0.6323047763108646, 0.7747197363269298, 0.9381136396814304],
  [5, 0.9, 0.15498882055941693, -0.9879162239287301, 0.9891312445532396],
  [-11.5, 0.999, 0.9488035619941583, -0.3158667452379208, 0.31728855785617355],
  [40, 0.5, 0.6843640667796236, -0.7291404693890299, 0.8751130852926507],
])("sn, cn and dn at %d with m = %d are SciPy's", (x, m, ...expected) => {
  expect(distance(valuesAt(x, m), expected)).toBeLessThan(1e-13);
});

test.each([
  [-4, 1.0094529099892113, 2.6351835815956304],
  [0, Math.PI / 2, Math.PI / 2],
  [0.3, 1.713889448178791, 1.4453630644126654],
  [0.999999, 8.294051463601061, 1.0000038970261722],
])("the complete integrals at m = %d are SciPy's", (m, ...expected) => {
  expect(
    distance([fieldInX("ellipk(x)")(m, 0), fieldInX("ellipe(x)")(m, 0)], expected),
  ).toBeLessThan(1e-13);
});

test.each(ELLIPTIC_PARAMETERS)("with m = %d they solve the equations that define them", (m) => {
  expect(distance(valuesAt(0, m), [0, 1, 1])).toBeLessThan(1e-14);
  for (const x of [-7.3, 0.4, 2, 31]) {
    const [sn, cn, dn] = valuesAt(x, m);
    const slopes = [cn * dn, -sn * dn, -m * sn * cn];
    const [before, after] = [valuesAt(x - 1e-5, m), valuesAt(x + 1e-5, m)];
    expect(
      distance(
        after.map((value, i) => (value - before[i]) / 2e-5),
        slopes,
      ),
    ).toBeLessThan(1e-7);
    expect(
      distance(
        ["sn", "cn", "dn"].map((name) => fieldInX(`${name}(x, ${m})`)(x, 0, 1)),
        slopes,
      ),
    ).toBeLessThan(1e-13);
  }
});

test("the tail of cn keeps its digits as m nears 1", () => {
  expect(fieldInX("cn(x, 1 - 1e-15)")(8, 0) / sech(8)).toBeCloseTo(1, 8);
});

test("a cnoidal wave typed as a formula travels under KdV", () => {
  const { last, codes } = run({
    equation: "kdv",
    parameters: { m: 0.9, k: 0.8 },
    domain: [0, "4*ellipk(m)/k"],
    end: 3,
    initial: "2m k^2 cn^2(kx, m)",
    exact: "2m k^2 cn(k(x - 4k^2(2m - 1)t), m)^2",
  });
  expect(codes).toEqual([]);
  expect(last.Linf).toBeLessThan(1e-5);
});
