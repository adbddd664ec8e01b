import { expect, test } from "vitest";
import { refusalOfWaves } from "../../../support/wave-starts";

test.each([
  ["kdv", { height: 1, direction: -1 }, "direction"],
  ["whitham", { height: 0.1, phase: 1 }, "phase"],
  ["sine-gordon", { height: 1 }, "height"],
  ["nls", { height: 1, sign: 1 }, "sign"],
  ["phi4", { sign: 2 }, "sign"],
  ["srlw", { height: 1, direction: 0 }, "direction"],
])("a wave of %s is refused with %j", (equation, wave, key) => {
  expect(refusalOfWaves(equation, [{ at: 0, ...wave }]).place.field).toBe(`initial.waves.0.${key}`);
});
