import { APART, distanceToEnds } from "./trajectories";
import type { Encounter } from "./crossings";
import { clearanceIn, type TrackedRun } from "./tracked-run";
import { solitaryWaveOf } from "./incoming";
import { tailTermsAt } from "./tail-interaction";
import { fitTrack, type StraightTrack } from "./straight-tracks";

/** The clearance at which two waves that have met count as having parted. */
export const PARTED = 1.25;
/** Waves of nearly one height never come close, so they must also be this much further apart than at their meeting. */
const BEYOND_CLOSEST = 0.4;
export const FEWEST_FRAMES = 4;
/**
 * A fit uses the frames that have at least this share of the best clearance. More frames are needed to tell the tail
 * interaction from a change of speed if the tail oscillates, as an envelope's does, or decays algebraically.
 */
const CLEAREST = { hump: 0.85, kink: 0.85, envelope: 0.55, algebraic: 0.4 };
/** With this clearance, one frame is enough: a hump's height gives its speed. */
const ALONE = 2.5;

/**
 * One wave's straight tracks in free flight: before its first encounter, between each two, and after the last. There is
 * no track for an interval in which the wave is never well apart from all others.
 */
export function freeTracksOf(
  tracked: TrackedRun,
  own: number,
  encounters: readonly Encounter[],
): (StraightTrack | undefined)[] {
  const trajectory = tracked.trajectories[own];
  const isAway = (frame: number, encounter: Encounter | undefined, least: number): boolean => {
    if (!encounter) return true;
    const clearanceAt = (n: number): number => clearanceIn(tracked, n, encounter.pair);
    const closest = Math.min(clearanceAt(encounter.frame - 1), clearanceAt(encounter.frame));
    return clearanceAt(frame) >= Math.min(ALONE, Math.max(least, closest + BEYOND_CLOSEST));
  };
  const usable = framesBeforeReflection(tracked);
  return [...encounters, undefined].map((next, n) => {
    const last = encounters[n - 1] as Encounter | undefined;
    if (last?.outcome === "captured" || last?.outcome === "open") return undefined;
    const stretches: number[][] = [[]];
    const until = Math.min(next?.frame ?? Infinity, usable);
    for (let frame = last?.lastFrame ?? 0; frame < until; frame++) {
      const isClear =
        trajectory[frame].clearance >= APART &&
        isAway(frame, last, PARTED) &&
        isAway(frame, next, APART);
      if (isClear) stretches[stretches.length - 1].push(frame);
      else stretches.push([]);
    }
    const bestIn = (indexes: number[]): number =>
      Math.max(0, ...indexes.map((frame) => trajectory[frame].clearance));
    const [stretch] = stretches.sort((a, b) => bestIn(b) - bestIn(a));
    return trackThrough(tracked, own, stretch);
  });
}

/**
 * The number of usable frames. A wave that runs into a fixed end, which the run warns of, sends ripples through all the
 * others.
 */
function framesBeforeReflection(tracked: TrackedRun): number {
  const { domain, incoming, frames, trajectories, hasWarnings } = tracked;
  const hasArrived = (i: number, frame: number): boolean => {
    const [first, now] = [0, frame].map((n) => distanceToEnds(domain, trajectories[i][n].x));
    return now < Math.min(first, 2 * incoming[i].width);
  };
  const arrival = frames.findIndex((_, frame) => incoming.some((_, i) => hasArrived(i, frame)));
  return hasWarnings && arrival >= 0 ? arrival : frames.length;
}

/** The track through those of the frames in which other waves disturb this one least. */
function trackThrough(
  tracked: TrackedRun,
  own: number,
  indexes: readonly number[],
): StraightTrack | undefined {
  const trajectory = tracked.trajectories[own];
  const { wave: first } = tracked.incoming[own];
  const clearances = indexes.map((frame) => trajectory[frame].clearance).sort((a, b) => b - a);
  const least = Math.min(
    CLEAREST[first.periodic ? "algebraic" : first.kind] * clearances[0],
    clearances[FEWEST_FRAMES - 1] ?? 0,
  );
  const points = indexes
    .filter((frame) => trajectory[frame].clearance >= least)
    .map((frame) => {
      const { t, x, crest, clearance } = trajectory[frame];
      const tailTerms = tailTermsAt(tracked, own, frame);
      return { t, x, clearance, height: crest?.height ?? 0, tailTerms };
    });
  if (points.length >= FEWEST_FRAMES) return fitTrack(points);
  const point = points.find(({ clearance }) => clearance === clearances[0] && clearance >= ALONE);
  if (!point || first.kind !== "hump") return undefined;
  const { t, x, height } = point;
  const wave = solitaryWaveOf(tracked, { height, speed: first.speed }, { at: x });
  const drift = { height: 0, speed: 0, place: 0 };
  return (
    wave && { height, speed: wave.speed, origin: x - wave.speed * t, t, points: [point], drift }
  );
}
