import { expect, test } from "vitest";
import { guideFor } from "../../../../../src/app/screens/simulate/guide-words";
import type { ShownRun } from "../../../../../src/app/state/run/run-store";
import { prepare } from "../../../../../src/core/scenario/prepare";
import { spellOut } from "../../../../../src/core/scenario/spell-out";

/** The words for a run that has only begun. */
function wordsOn(fields, { hasBrokenDown = false, isUnreliable = false } = {}) {
  const scenario = spellOut({ version: 1, equation: "kdv", ...fields });
  const { problem, span, waves } = prepare(scenario);
  const { domain } = problem;
  const info = {
    domain,
    ...span,
    waves: waves.map(({ at, wave: { kind, height, speed } }) => ({ at, kind, height, speed })),
    predictedSolitons: [],
  };
  const frames = [{ lowest: 0, highest: fields.initial === "0" ? 0 : 1 }];
  const run = { scenario, info, frames, status: { hasBrokenDown } } as unknown as ShownRun;
  return guideFor(run, isUnreliable).join(" ");
}

const humps = (...list: number[][]) => ({ waves: list.map(([height, at]) => ({ height, at })) });
const kinks = { waves: [0.6, -0.6].map((speed) => ({ speed, sign: 1, at: -20 * speed })) };

test.each([
  [{}, /tall wave catch up.*called solitons/],
  [{ equation: "rlw" }, /tall wave catch up.*leave ripples/],
  [{ equation: "bbm-bbm" }, /head-on/],
  [{ equation: "phi4" }, /kink meet the antikink/],
  [{ equation: "sine-gordon", initial: kinks }, /push each other away/],
  [{ initial: humps([2, -22], [1, -10], [0.5, 0]) }, /Watch the waves meet/],
  // With the tall one in front, or too little time, they do not meet.
  [{ initial: humps([2, -7], [0.5, -22]) }, /each wave keeps its shape/],
  [{ end: 2 }, /each wave keeps its shape/],
  // They do once it has gone round the domain.
  [{ initial: humps([2, -7], [0.5, -22]), end: 20 }, /catch up/],
  [{ equation: "mkdv", initial: humps([-2, -22], [-1, -7]) }, /one wave catch up/],
  [{ equation: "kdv-burgers", initial: humps([2, -22], [0.5, -7]) }, /simpler equation/],
  [
    {
      equation: "bbm-bbm",
      boundary: "walls",
      initial: { waves: [{ height: 0.2, direction: 1, at: 20 }] },
    },
    /reaches a wall/,
  ],
  [
    {
      equation: "rlw",
      initial: "0",
      end: 2,
      boundary: {
        left: {
          u: {
            points: [
              [0, 0],
              [1, 0.1],
              [2, 0],
            ],
          },
        },
        right: { u: 0 },
      },
    },
    /from the wavemaker/,
  ],
  [{ initial: "sech(x)", parameters: { mu: 0 } }, /no dispersion/],
  [{ initial: "sech(x)", parameters: { eps: 0 } }, /linear/],
  [{ initial: { ...humps([2, -22], [0.5, -7]), formula: "sech(x)" } }, /whether this shape/],
  [{ initial: "0" }, /flat/],
])("the words on %o fit it", (fields, words) => {
  expect(wordsOn(fields)).toMatch(words);
});

test("a run that fails is not said to show solitons", () => {
  expect(wordsOn({}, { hasBrokenDown: true })).toMatch(/stops before its end/);
  expect(wordsOn({}, { isUnreliable: true })).toMatch(/does not bear this one out/);
});
