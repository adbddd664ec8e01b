import { saidPlace, saidTime, trueTime } from "../formula/coordinates";
import { rounded } from "../wording";
import { nextCrossing } from "./crossings";
import { isAtWall, ownCount, type TrackedRun } from "./tracked-run";
import { strayCrests, tallestFirst } from "./incoming";
import { freeTracksOf } from "./free-tracks";
import { isBeyondWall } from "./mirror";
import type { NoCollision } from "./no-collision";

/** A wave or a hump of the start that has no part in the collision measured, and the reason. */
export interface UnmetWave extends NoCollision {
  /** Its height and its place at the start. */
  readonly height: number;
  readonly at: number;
}

/** A crest that is no solitary wave is mentioned from this share of the shortest wave's height. */
const NOTABLE = 0.1;

/** Lists every wave and hump of the start other than the incoming waves with these indexes. */
export function unmetWaves(tracked: TrackedRun, reported: readonly number[]): UnmetWave[] {
  const { problem, parities, domain, incoming, placed, frames, kind } = tracked;
  const noun = kind === "kink" ? "kink of rise" : "wave of height";
  const named = (name: string, height: number, at: number, why: NoCollision): UnmetWave => ({
    height,
    at,
    ...why,
    message: `The ${name} ${rounded(height, 3)} at ${saidPlace(problem, Number(at.toFixed(6)), 3)} ${why.message}.`,
  });
  const waves = incoming
    .slice(0, ownCount(tracked))
    .flatMap(({ wave, at }, i) =>
      reported.includes(i) ? [] : named(noun, wave.height, at, whyUnmet(tracked, i)),
    );
  const least = NOTABLE * Math.min(...incoming.map(({ wave }) => Math.abs(wave.height)));
  const isPlaced = (x: number): boolean =>
    placed.some(({ at }) => Math.abs(at - x) < incoming[0].width);
  const humps = strayCrests(frames[0].crests, incoming, domain)
    .filter(({ x, height }) => Math.abs(height) > least || isPlaced(x))
    .filter((crest) => !(parities && isBeyondWall(problem.domain, crest.x)))
    .sort(tallestFirst)
    .map(({ x, height }) =>
      named("hump of height", height, x, {
        reason: "not-waves",
        message: "does not move as a solitary wave does",
      }),
    );
  return [...waves, ...humps];
}

/** The message completes "The wave …". */
function whyUnmet(tracked: TrackedRun, own: number): NoCollision {
  const { problem, domain, incoming, encounters } = tracked;
  const whom = (pair: readonly number[]): string =>
    isAtWall(tracked, pair) ? "a wall" : "another";
  const first = encounters.find(({ pair }) => pair.includes(own));
  if (first) {
    const meeting = `meets ${whom(first.pair)} at ${saidTime(problem, first.t, 3)}`;
    return first.pair.every((i) => freeTracksOf(tracked, i, [first])[0])
      ? {
          reason: "unfinished",
          message: `${meeting}, but they are not clear of each other and of the rest by the end`,
        }
      : {
          reason: "overlap",
          message: `${meeting}, but they are not both seen on their own before that`,
        };
  }
  const times = incoming.map((other) => nextCrossing(domain, incoming[own], other));
  const meetsAt = Math.min(...times);
  if (meetsAt === Infinity) return { reason: "never", message: "never meets another" };
  const meeting = `would meet ${whom([own, times.indexOf(meetsAt)])} at about ${saidTime(problem, meetsAt, 3)}`;
  return meetsAt > problem.end
    ? { reason: "later", meetsAt: trueTime(problem, meetsAt), message: `${meeting}, after the end` }
    : { reason: "unfinished", message: `${meeting}, but is not seen to pass it` };
}
