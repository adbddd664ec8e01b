import { expect, test } from "vitest";
import { lostWaves } from "../../../../../../src/app/screens/simulate/stage/lost-waves";
import { spellOut } from "../../../../../../src/core/scenario/spell-out";

const refusal = { field: "initial.waves.0", message: "There is no such wave." };
const scene = (equation: string, more = {}) => spellOut({ version: 1, equation, ...more });

test.each([
  ["kdv", { mu: 0 }, "without dispersion"],
  ["rlw", { mu: 0 }, "without dispersion"],
  ["kawahara", { mu: 0, gamma: 0 }, "without dispersion"],
  ["kdv", { eps: 0 }, "without steepening"],
  ["kawahara", { gamma: -1 }, "anyway"],
  ["kdv", { eps: 0, mu: 0 }, "anyway"],
  ["nls", { sigma: 0 }, "anyway"],
])("%s with %o offers to run the shape %s", (equation, parameters, words) => {
  expect(lostWaves(scene(equation), scene(equation, { parameters }), refusal)?.action).toBe(
    `Run this shape ${words}`,
  );
});

test("a wave that was itself changed is not lost to a parameter", () => {
  const initial = { waves: [{ height: 2, at: 0 }] };
  expect(lostWaves(scene("gardner"), scene("gardner", { initial }), refusal)).toBeUndefined();
});
