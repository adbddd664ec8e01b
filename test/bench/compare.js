import { Missing } from "./baselines.js";

const WARM_UP_ROUNDS = 3;
const FEWEST_ROUNDS = Number(process.env.ROUNDS ?? 7);
/** Short work gets more rounds, so that one burst of other load cannot move its median. */
const SHORTEST_MILLISECONDS = 3000;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const inMs = (seconds) => `${Number((1000 * seconds).toPrecision(3))} ms`;

/** The median of each measurement, taken in turns after some rounds in which the compiler warms up. */
export async function sideBySide(...measurements) {
  const taken = measurements.map(() => []);
  const until = performance.now() + SHORTEST_MILLISECONDS;
  for (let round = 0; round < WARM_UP_ROUNDS + FEWEST_ROUNDS || performance.now() < until; round++)
    for (const [i, measure] of measurements.entries()) taken[i].push(await measure());
  return taken.map((values) => median(values.slice(WARM_UP_ROUNDS)));
}

const misses = [];
const skips = [];

/** Prints a ratio. One with no bound `most` varies too much from run to run, or from machine to machine, to be held to one. */
export function report(work, ratio, most, remark = "") {
  const figure = `${work.padEnd(58)} ${ratio.toPrecision(3).padStart(7)}`;
  if (most === undefined) return console.log(`${figure.padEnd(89)}${remark}`);
  const isMet = ratio <= most;
  const figures = `${figure}  at most ${most.toPrecision(2).padEnd(5)}`;
  console.log(`${figures} ${(isMet ? "met" : "MISSED").padEnd(7)}${remark}`);
  if (!isMet) misses.push(figures.trimEnd());
}

export async function unlessMissing(work, measure) {
  try {
    await measure();
  } catch (error) {
    if (!(error instanceof Missing)) throw error;
    console.log(`${work}: skipped; ${error.message}`);
    skips.push(`${work}: ${error.message}`);
  }
}

/** Lists what was skipped and what was missed. A miss fails the benchmark. */
export function conclude() {
  const list = (title, lines) => console.log([`\n${title}:`, ...lines].join("\n  "));
  if (skips.length > 0) list("Skipped, for want of a baseline", skips);
  if (misses.length > 0) {
    list("Missed", misses);
    process.exitCode = 1;
  } else console.log("\nNo bound that was measured was missed.");
}
