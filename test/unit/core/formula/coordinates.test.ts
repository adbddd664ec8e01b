import { expect, test } from "vitest";
import {
  elapsedTime,
  inElapsedTime,
  inTrueTime,
  saidPlace,
  saidTime,
  trueTime,
} from "../../../../src/core/formula/coordinates";
import { compile, substitute } from "../../../../src/core/formula/evaluate";
import { parseFormula } from "../../../../src/core/formula/parse";
import { toText } from "../../../../src/core/formula/plain-text";

const treeOf = (text: string) => substitute(parseFormula(text), new Map());

test("times pass both ways without the round-off of a binary sum", () => {
  expect(elapsedTime({ startTime: 0.1 }, 0.3)).toBe(0.2);
  expect(trueTime({ startTime: -2 }, 2.1)).toBe(0.1);
  expect(elapsedTime({ startTime: 1.7e9 }, 1_700_000_000.1)).toBe(0.1);
  expect(trueTime({ startTime: -0.3 }, 0.1 + 0.2)).toBe(0);
  expect(trueTime({}, 0.1 + 0.2)).toBe(0.1 + 0.2);
});

test.each(["t", "t + 3", "3 + t", "t - 3", "3 - t", "x - t", "sin(2*t)/t", "x*(t > 4)", "2 - t"])(
  "%s has the same values in the elapsed time",
  (text) => {
    const [tree, at] = [treeOf(text), { startTime: 2 }];
    const shifted = inElapsedTime(at, tree);
    for (const t of [0.5, 3]) {
      expect(compile(shifted)(1.5, t)).toBeCloseTo(compile(tree)(1.5, t + 2), 14);
      expect(compile(inTrueTime(at, shifted))(1.5, t)).toBeCloseTo(compile(tree)(1.5, t), 14);
    }
  },
);

test("a formula in t − start keeps every digit, and comes back as it was typed", () => {
  const [tree, at] = [treeOf("x*(t - 1700000000)"), { startTime: 1.7e9 }];
  expect(compile(inElapsedTime(at, tree))(1, 1e-9)).toBe(1e-9);
  expect(toText(inTrueTime(at, inElapsedTime(at, tree)))).toBe(toText(tree));
});

test.each([
  [0, 3.14159, "t = 3.14"],
  [1000, 3.14159, "t = 1003.14"],
  [-2, 2.04159, "t = 0.04"],
  [-2, 2.0001, "t = 0"],
  [-2, 0, "t = -2"],
  [1_700_000_000.25, 0, "t = 1700000000.25"],
])("from %d, the elapsed time %d is said as %s", (startTime, elapsed, words) => {
  expect(saidTime({ startTime }, elapsed, 3)).toBe(words);
});

test("times and places are said under the user's names", () => {
  const variables = { x: "T", t: "z" };
  expect([saidTime({ variables }, 2), saidPlace({ variables }, 5)]).toEqual(["z = 2", "T = 5"]);
});
