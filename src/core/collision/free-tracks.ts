import { APART, distanceToEnds } from "./trajectories";
import type { Crossing } from "./crossings";
import { gapIn, type Evidence } from "./tracked-run";
import { solitaryWaveOf } from "./incoming";
import { pullsOn } from "./tail-interaction";
import { fitTrack, type StraightTrack } from "./straight-tracks";

/** The clearance at which two waves that have met count as having parted. */
export const PARTED = 1.25;
/** Waves of nearly one height never come close, so they must also be this much further apart than at their meeting. */
const BEYOND_CLOSEST = 0.4;
export const FEWEST_FRAMES = 4;
/**
 * Of a stretch of frames, those with at least this share of its best clearance are used. It takes a longer stretch to
 * tell the pull of a tail from a change of speed if the tail beats, as an envelope's does, or falls only as a power.
 */
const CLEAREST = { hump: 0.85, kink: 0.85, envelope: 0.55, algebraic: 0.4 };
/** With this clearance, one frame is enough: a hump's height gives its speed. */
const ALONE = 2.5;

/**
 * One wave's straight track on each leg of its course: before its first crossing, between each two, and
 * after the last. A leg has none unless the wave is seen there well apart from all others.
 */
export function legsOf(
  evidence: Evidence,
  own: number,
  crossings: readonly Crossing[],
): (StraightTrack | undefined)[] {
  const course = evidence.courses[own];
  const isAway = (frame: number, crossing: Crossing | undefined, least: number): boolean => {
    if (!crossing) return true;
    const gapOf = (n: number): number => gapIn(evidence, n, crossing.pair);
    const closest = Math.min(gapOf(crossing.frame - 1), gapOf(crossing.frame));
    return gapOf(frame) >= Math.min(ALONE, Math.max(least, closest + BEYOND_CLOSEST));
  };
  const usable = framesBeforeReflection(evidence);
  return [...crossings, undefined].map((next, n) => {
    const last = crossings[n - 1] as Crossing | undefined;
    if (last?.outcome === "captured" || last?.outcome === "open") return undefined;
    const stretches: number[][] = [[]];
    for (
      let frame = last?.lastFrame ?? 0;
      frame < Math.min(next?.frame ?? Infinity, usable);
      frame++
    ) {
      const isClear =
        course[frame].clearance >= APART &&
        isAway(frame, last, PARTED) &&
        isAway(frame, next, APART);
      if (isClear) stretches[stretches.length - 1].push(frame);
      else stretches.push([]);
    }
    const bestIn = (frames: number[]): number =>
      Math.max(0, ...frames.map((frame) => course[frame].clearance));
    const [stretch] = stretches.sort((a, b) => bestIn(b) - bestIn(a));
    return trackThrough(evidence, own, stretch);
  });
}

/** A wave that runs into a fixed end, which the run warns of, sends ripples back through all the others. */
function framesBeforeReflection({
  domain,
  incoming,
  sightings,
  courses,
  hasWarnings,
}: Evidence): number {
  const hasArrived = (i: number, frame: number): boolean => {
    const [first, now] = [0, frame].map((n) => distanceToEnds(domain, courses[i][n].x));
    return now < Math.min(first, 2 * incoming[i].width);
  };
  const arrival = sightings.findIndex((_, frame) => incoming.some((_, i) => hasArrived(i, frame)));
  return hasWarnings && arrival >= 0 ? arrival : sightings.length;
}

/** The track through those of the frames in which other waves disturb this one least. */
function trackThrough(
  evidence: Evidence,
  own: number,
  frames: readonly number[],
): StraightTrack | undefined {
  const course = evidence.courses[own];
  const { wave: first } = evidence.incoming[own];
  const clearances = frames.map((frame) => course[frame].clearance).sort((a, b) => b - a);
  const least = Math.min(
    CLEAREST[first.periodic ? "algebraic" : first.kind] * clearances[0],
    clearances[FEWEST_FRAMES - 1] ?? 0,
  );
  const points = frames
    .filter((frame) => course[frame].clearance >= least)
    .map((frame) => {
      const { t, x, crest, clearance } = course[frame];
      return { t, x, clearance, height: crest?.height ?? 0, pulls: pullsOn(evidence, own, frame) };
    });
  if (points.length >= FEWEST_FRAMES) return fitTrack(points);
  const point = points.find(({ clearance }) => clearance === clearances[0] && clearance >= ALONE);
  if (!point || first.kind !== "hump") return undefined;
  const { t, x, height } = point;
  const wave = solitaryWaveOf(evidence, { height, speed: first.speed }, { at: x });
  const drift = { height: 0, speed: 0, place: 0 };
  return (
    wave && { height, speed: wave.speed, origin: x - wave.speed * t, t, points: [point], drift }
  );
}
