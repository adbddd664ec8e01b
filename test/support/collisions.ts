import { expect } from "vitest";
import { spellOut } from "../../src/core/scenario/spell-out";
import type { Fields } from "./runs";

/** A start of waves, each given as its height and its place. */
export const waves = (...pairs: number[][]) => ({
  waves: pairs.map(([height, at]) => ({ height, at })),
});

export const within = (limit: number) => (value: number) =>
  expect.toSatisfy((got: number) => Math.abs(got - value) < limit, `${value} ± ${limit}`);

/**
 * The shifts of solitons that each overtake every shorter one, from Hirota (1971, 1972). Their tails fall
 * off as exp(−k|x|), with k² = εA/3μ in KdV and εA²/6μ in mKdV.
 */
export function solitonShifts(
  equation: "kdv" | "mkdv",
  heights: number[],
  { eps = equation === "kdv" ? 6 : 3, mu = 1 }: Record<string, number> = {},
) {
  const ks = heights.map((A) => Math.sqrt((equation === "kdv" ? A / 3 : A ** 2 / 6) * (eps / mu)));
  return ks.map((k) =>
    ks
      .filter((other) => other !== k)
      .reduce(
        (sum, other) =>
          sum + ((2 * Math.sign(k - other)) / k) * Math.log((k + other) / Math.abs(k - other)),
        0,
      ),
  );
}

const kdv = (fields: object): Fields => ({ equation: "kdv", ...fields });
const betweenEnds = (...pairs: number[][]): Fields => ({
  equation: "ew",
  end: 1,
  boundary: { left: { u: 0 }, right: { u: 0 } },
  initial: waves(...pairs),
});

/** Runs with nothing to measure: the reason, some of its words, the button's label, and the scenario. */
export const lostCollisions: [string, string, RegExp, Fields][] = [
  ["later", "meet at t = 5, after the end", /^Run until t = /, kdv({ end: 2 })],
  ["later", "come round", /^Run until t = /, kdv({ initial: waves([2, 0], [0.5, -20]) })],
  ["unfinished", "in the middle", /^Run until t = /, kdv({ end: 4.5 })],
  ["unfinished", "not clear of each other", /^Run until t = /, kdv({ end: 5.5 })],
  [
    "unfinished",
    "domain is too short",
    /^Give/,
    kdv({ domain: [-6, 6], end: 3, initial: waves([2, -3], [0.5, 3]) }),
  ],
  ["overlap", "overlap at the start", /^Give/, kdv({ end: 3, initial: waves([2, 0], [0.5, 1]) })],
  [
    "overlap",
    "overlap at the start",
    /^Collide/,
    kdv({ end: 3, initial: "2*sech(x)^2 + 2*sech(x - 2.5)^2" }),
  ],
  ["never", "same speed", /^Collide/, kdv({ end: 3, initial: waves([1, 0], [1, -20]) })],
  ["never", "move apart", /^Place/, betweenEnds([4.5, 60], [1, 30])],
  ["never", "reach an end", /^(Give|Place)/, betweenEnds([4.5, 20], [2, 75])],
  ["not-waves", "No crest", /^Collide/, kdv({ end: 1, initial: "cos(pi*x/30)" })],
];

export const shiftsOf = ({ collision }) => collision.waves.map(({ shift }) => shift);

export const fitBoth = { domain: "fit", end: "fit" } as const;

export const speltKdv = (fields: object) => spellOut({ version: 1, equation: "kdv", ...fields });
