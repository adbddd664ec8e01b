import type { Sign } from "../equations/problem";
import type { Encounter } from "./crossings";
import type { TrackedRun } from "./tracked-run";
import { freeTracksOf } from "./free-tracks";
import { isBeyondWall } from "./mirror";
import { mean, placeOn, type StraightTrack } from "./straight-tracks";

/**
 * One wave's straight tracks before and after its measured encounters. Between walls they continue into the mirror
 * image.
 */
export interface WaveHistory {
  readonly before: StraightTrack;
  /** A captured wave has none. */
  readonly after?: StraightTrack;
  /** For each of the two tracks: −1 if it lies beyond a wall, so that what is seen is its mirror image. */
  readonly sides: readonly [before: Sign, after: Sign];
  /** Its encounters before the first track, and those between the two tracks. */
  readonly earlier: readonly Encounter[];
  readonly passed: readonly Encounter[];
  /** When undisturbed waves would have met. The shift is the distance between the tracks at that time. */
  readonly met: number;
}

/** The encounters that can be measured, and the history of each incoming wave that takes part in one. */
export function waveHistories(tracked: TrackedRun): {
  measured: Encounter[];
  histories: (WaveHistory | undefined)[];
} {
  const { problem, parities, incoming, encounters } = tracked;
  const byWave = incoming.map((_, i) => {
    const own = encounters.filter(({ pair }) => pair.includes(i));
    return { own, tracks: own.length > 0 ? freeTracksOf(tracked, i, own) : [] };
  });
  const measured = encounters.filter((encounter) =>
    encounter.pair.every((i) => {
      const { own, tracks } = byWave[i];
      const n = own.indexOf(encounter);
      const isSettled = n < tracks.findLastIndex(Boolean) || encounter.outcome === "captured";
      return tracks.slice(0, n + 1).some(Boolean) && isSettled;
    }),
  );
  const sideOf = (track?: StraightTrack): Sign =>
    track && parities && isBeyondWall(problem.domain, placeOn(track, track.t)) ? -1 : 1;
  const histories = byWave.map(({ own, tracks }): WaveHistory | undefined => {
    const first = own.findIndex((encounter) => measured.includes(encounter));
    const last = own.findLastIndex((encounter) => measured.includes(encounter));
    const from = tracks.findLastIndex((track, n) => track && n <= first);
    const to = tracks.findIndex((track, n) => track && n > last);
    const [before, after] = [tracks[from], tracks[to]];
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
  return { measured, histories };
}
