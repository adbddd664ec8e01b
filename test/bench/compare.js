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

export function report(work, ratio, most, remark = "") {
  const verdict = ratio <= most ? "met" : "MISSED";
  console.log(
    `${work.padEnd(58)} ${ratio.toPrecision(3).padStart(7)}  at most ${most.toPrecision(2).padEnd(5)} ${verdict.padEnd(7)}${remark}`,
  );
}

export async function unlessMissing(work, measure) {
  try {
    await measure();
  } catch (error) {
    if (!(error instanceof Missing)) throw error;
    console.log(`${work}: skipped; ${error.message}`);
  }
}
