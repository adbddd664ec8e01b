import type { Sign } from "../equations/problem";
import type { Crossing } from "./crossings";
import type { Evidence } from "./tracked-run";
import { legsOf } from "./free-tracks";
import { isBeyondWall } from "./mirror";
import { mean, placeOn, type StraightTrack } from "./straight-tracks";

/** One wave's way through its measured meetings. Between walls its tracks go on straight into the mirror image. */
export interface Passage {
  readonly before: StraightTrack;
  /** A captured wave has none. */
  readonly after?: StraightTrack;
  /** For each of the two tracks: −1 if it lies beyond a wall, so that what is seen is its mirror image. */
  readonly sides: readonly [before: Sign, after: Sign];
  /** Its crossings before the first track, and between the two. */
  readonly earlier: readonly Crossing[];
  readonly passed: readonly Crossing[];
  /** When undisturbed waves would have met. The shift is the distance between the tracks at that time. */
  readonly met: number;
}

/** The crossings that can be measured, and the passage of each incoming wave that has any of them. */
export function passagesThrough(evidence: Evidence): {
  measured: Crossing[];
  passages: (Passage | undefined)[];
} {
  const { problem, parities, incoming, crossings } = evidence;
  const histories = incoming.map((_, i) => {
    const own = crossings.filter(({ pair }) => pair.includes(i));
    return { own, legs: own.length > 0 ? legsOf(evidence, i, own) : [] };
  });
  const measured = crossings.filter((crossing) =>
    crossing.pair.every((i) => {
      const { own, legs } = histories[i];
      const n = own.indexOf(crossing);
      const isSettled = n < legs.findLastIndex(Boolean) || crossing.outcome === "captured";
      return legs.slice(0, n + 1).some(Boolean) && isSettled;
    }),
  );
  const sideOf = (track?: StraightTrack): Sign =>
    track && parities && isBeyondWall(problem.domain, placeOn(track, track.t)) ? -1 : 1;
  const passages = histories.map(({ own, legs }): Passage | undefined => {
    const first = own.findIndex((crossing) => measured.includes(crossing));
    const last = own.findLastIndex((crossing) => measured.includes(crossing));
    const from = legs.findLastIndex((leg, n) => leg && n <= first);
    const to = legs.findIndex((leg, n) => leg && n > last);
    const [before, after] = [legs[from], legs[to]];
    if (!before) return undefined;
    const passed = own.slice(from, after ? to : last + 1);
    return {
      before,
      after,
      sides: [sideOf(before), sideOf(after)],
      earlier: own.slice(0, from),
      passed,
      met: mean(passed.map(({ expectedAt }) => expectedAt)),
    };
  });
  return { measured, passages };
}
