import { expect, test } from "vitest";
import { spellOut } from "../../../../../src/core/scenario/spell-out";
import { valuesAlong, wholePowers } from "../../../../../src/core/studies/sweep/axes";
import { loneWave } from "../../../../support/wave-starts";

test.each([
  ["gew", 3, [1, 2, 3]],
  ["oskolkov", 2, [2, 3, 4]],
  ["u_t + (u^(p + 1))_x + u_xxx = 0", 2, [1, 2, 3]],
])("a sweep of the power of %s opens on whole values", (equation, p, values) => {
  const scenario = spellOut({ version: 1, ...loneWave(equation, { height: 1 }, { p }) });
  expect(valuesAlong(wholePowers(scenario, "parameters.p", p))).toEqual(values);
});
