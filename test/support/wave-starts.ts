import { expect } from "vitest";
import { prepare } from "../../src/core/scenario/prepare";
import { spellOut } from "../../src/core/scenario/spell-out";
import { refusalOf, type Fields } from "./runs";

const PLACES = [-7.3, -2.1, -0.4, 0, 0.9, 3.2, 11];

export function planOfWaves(equation: string, waves: object[], more = {}) {
  const scenario = { version: 1, equation, domain: [-80, 80], end: 1, initial: { waves }, ...more };
  return prepare(spellOut(scenario));
}

/** Expects each real field of the start to be the given function. */
export function expectStart({ problem }, expected: ((x: number) => number)[], digits = 10) {
  expected.forEach((formula, index) => {
    for (const x of PLACES) expect(problem.starts[index](x, 0)).toBeCloseTo(formula(x), digits);
  });
}

export const refusalOfWaves = (equation: string, waves: object[], more = {}) =>
  refusalOf(() => planOfWaves(equation, waves, more));

export const trainScene = (equation: string, length: number, train: object, others = {}) =>
  ({ equation, domain: [0, length], end: 1, initial: { train }, ...others }) as Fields;

export const loneWave = (equation, wave, parameters = {}) => ({
  equation,
  parameters,
  domain: [-50, 50],
  end: 2,
  initial: { waves: [{ at: 0, ...wave }] },
});
