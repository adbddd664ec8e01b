import { expect, test } from "vitest";
import { Simulation } from "../../src/core/run/simulate";
import { claimOf } from "../support/hard-problems";
import { departures } from "../support/random-departures";
import { largest } from "../support/runs";
import { startedAt } from "../support/start-time";
import { meetings } from "../support/random-late-meetings";
import { randomFrom, randomProblem } from "../support/random-problems";
import { seeds } from "../support/random-instabilities";
import { randomEndProblem } from "../support/random-end-problems";
import { forms } from "../support/random-forms";
import { randomGeneralProblem } from "../support/random-general-problems";

const problems = [
  ...Array.from({ length: 165 }, (_, seed) => ({ seed, ...randomProblem(seed) })),
  ...Array.from({ length: 72 }, (_, seed) => ({ seed, ...randomGeneralProblem(seed) })),
  ...Array.from({ length: 20 }, (_, n) => ({
    seed: 3000 + n,
    ...randomGeneralProblem(3000 + n, forms),
  })),
  ...Array.from({ length: 60 }, (_, n) => ({ seed: 5000 + n, ...randomEndProblem(5000 + n) })),
  // Its finer run leaves a nonlinear condition slightly unmet after the first step.
  { seed: 302, ...randomEndProblem(302) },
  ...Array.from({ length: 16 }, (_, n) => ({
    seed: 5000 + n,
    ...randomGeneralProblem(5000 + n, departures),
  })),
  ...[meetings, seeds].flatMap((kinds) =>
    Array.from({ length: 24 }, (_, n) => ({
      seed: 1000 + n,
      ...randomGeneralProblem(1000 + n, kinds),
    })),
  ),
];
const COUNT = problems.length;
/** No run and check of these may take more pieces of work than this. */
const MOST_PIECES = 20_000;
/** The round-off in a run, over the largest |u|, before an instability amplifies it. */
const ROUND_OFF = 1e-15;
/** An unknown is measured against at least this share of the largest one. */
const LEAST_SHARE = 1e-7;
const counts = { promised: 0, others: 0, othersMet: 0, said: 0, unchecked: 0, unreliable: 0 };

test.each(problems)(
  "auto keeps its promise on $kind (seed $seed), under a true verdict",
  ({ seed, fields, truth, isSmooth, amplification = 1 }) => {
    // Every third is begun at another time. Its formulas hide t − start, which would be read exactly.
    const start = seed % 3 === 2 ? randomFrom(seed).within(-3, 3) * Number(fields.end) : 0;
    const posed = start ? startedAt(fields, start, `((2*t - (${2 * start}))/2)`) : fields;
    const at = [0, 0.25, 0.5, 0.75, 1].map((share) => start + share * Number(fields.end));
    const simulation = new Simulation({ version: 1, ...posed }, { at, check: true });
    for (let pieces = 0; !simulation.isOver; simulation.advance())
      expect(pieces++).toBeLessThan(MOST_PIECES);
    const { x, frames, verdict, warnings, stoppedAt } = simulation.result();
    expect(stoppedAt).toBeUndefined();

    // An end value that is 1 for a moment counts towards the largest |u|, though no frame shows it.
    const held = /^([\d.e+-]+)\*\(step/.exec(String(fields.boundary["left"]?.u))?.[1] ?? 0;
    const other = Math.max(...frames.map(({ fields }) => largest((fields?.v as number[]) ?? [])));
    const size = Math.max(Number(held), LEAST_SHARE * other, ...frames.map(({ u }) => largest(u)));
    const errors = frames
      .slice(1)
      .map(({ t, u }) => largest(u.map((value, i) => value - truth(x[i], t - start))) / size);
    const [error, tolerance] = [errors.at(-1), Number(fields.tolerance)];
    const isMet = error <= 10 * tolerance;
    const isSaid = warnings.some(({ code }) => code === "tolerance-missed");
    const isPromised = isSmooth && amplification * ROUND_OFF < tolerance;
    counts[isPromised ? "promised" : "others"]++;
    counts.othersMet += Number(!isPromised && isMet);
    counts.said += Number(!isMet && isSaid);
    counts.unchecked += Number(verdict.startsWith("not checked"));
    counts.unreliable += Number(verdict.startsWith("unreliable"));

    expect.soft(largest(errors), verdict).toBeLessThan(claimOf(verdict));
    if (isPromised) expect.soft(error).toBeLessThanOrEqual(10 * tolerance);
    // The check's estimate may be off by a factor of two, and the warning rests on it.
    if (error > 20 * tolerance) expect.soft(isSaid, "the miss is said").toBe(true);
  },
);

test("nine in ten of the problems get a verdict", () => {
  console.log(
    `The tolerance is promised for ${counts.promised} problems. Of the ${counts.others} others, ${counts.othersMet} meet it, ` +
      `and ${counts.said} say that they miss it. ${counts.unchecked} are not checked, and ${counts.unreliable} unreliable.`,
  );
  expect(counts.promised + counts.others).toBe(COUNT);
  expect(counts.unchecked).toBeLessThanOrEqual(0.1 * COUNT);
});
