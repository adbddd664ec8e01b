import { expect, test } from "vitest";
import { isLoaded, standIn, supply } from "../../../src/core/stand-in";

test("a stand-in names its part until that is supplied, and then calls it", () => {
  const hypot = standIn("hypot");
  expect([isLoaded(hypot), isLoaded(Math.hypot)]).toEqual([false, true]);
  expect(() => hypot(3, 4)).toThrow("The code for hypot has not been loaded.");
  supply("hypot", Math.hypot);
  expect([isLoaded(hypot), hypot(3, 4)]).toEqual([true, 5]);
});

test("a stand-in for a class makes instances of it", () => {
  const Made = standIn("Set");
  supply("Set", Set);
  expect(new Made([1, 2])).toEqual(new Set([1, 2]));
});
