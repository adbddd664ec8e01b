import { expect, test } from "vitest";
import { modeRates } from "../../../../../src/core/equations/general/mode-rates";
import { prepare } from "../../../../../src/core/scenario/prepare";
import { spellOut } from "../../../../../src/core/scenario/spell-out";

function ratesOf(equation: string, initial = "exp(-x^2)") {
  const scenario = spellOut({ version: 1, equation, initial, domain: [-9, 9], end: 1 });
  return modeRates(prepare(scenario).problem);
}

test("a small wave of RLW-Burgers on a level a has ω = (1 + a)k/(1 + k²), and decays at k²/(1 + k²)", () => {
  const rates = ratesOf("u_t + u_x + u*u_x - u_xxt = u_xx", "0.5 + exp(-x^2)");
  expect([rates.frequency(2), rates.growth(2), rates.mass(2)]).toEqual(
    [0.6, -0.8, 5].map((value) => expect.closeTo(value, 12)),
  );
});

test.each([
  ["u*u_x", 0.5 * 3],
  ["u_x^2", 0.5 * 3 ** 2],
])("the term %s adds the rate %d on a wave of amplitude 0.5 and wavenumber 3", (term, rate) => {
  expect(ratesOf(`u_t + ${term} = u_xx`).nonlinear(3, 0.5)).toBeCloseTo(rate, 12);
});
