import type { PlacedWave } from "../equations/waves/wave";
import { offsetOn } from "../space/grid";
import type { Solution } from "../space/space";
import type { Course } from "./trajectories";
import type { Crossing } from "./crossings";
import { tailOf, type IncomingWave, type Sighting } from "./incoming";
import type { Setting } from "./wave-context";

/** How far a run can be trusted. */
export interface Trust {
  /** A bound on the error relative to the largest |u|, where the method promises one. */
  readonly accuracy?: number;
  readonly hasWarnings: boolean;
}

/** The waves of a run, frame by frame. Between walls the waves of the start are followed by their mirror images, in the same order. */
export interface Followed extends Setting {
  /** The waves that the scenario places. */
  readonly placed: readonly PlacedWave[];
  readonly incoming: readonly IncomingWave[];
  /** Some keep their solution, among them the first and the last. */
  readonly sightings: readonly (Sighting & { readonly solution?: Solution })[];
  /** One for each incoming wave. */
  readonly courses: readonly Course[];
}

/** What a run gives the analysis. */
export interface Evidence extends Followed, Trust {
  readonly crossings: readonly Crossing[];
}

/** How many of the incoming waves are not mirror images. */
export function ownCount({ incoming, parities }: Followed): number {
  return parities ? incoming.length / 2 : incoming.length;
}

/** Whether a pair is a wave and its own mirror image, which meet at a wall. */
export function isAtWall(followed: Followed, [i, j]: readonly number[]): boolean {
  return j - i === ownCount(followed);
}

/** From one wave's crest to another's, the short way round. */
export function distanceIn(
  { domain, courses }: Followed,
  frame: number,
  i: number,
  j: number,
): number {
  return offsetOn(domain, courses[i][frame].x - courses[j][frame].x);
}

/** The distance between two waves in their added widths. */
export function gapIn(followed: Followed, frame: number, [i, j]: readonly number[]): number {
  const { incoming } = followed;
  return Math.abs(distanceIn(followed, frame, i, j)) / (incoming[i].width + incoming[j].width);
}

/** What the other waves' tails add up to at one wave's crest. */
export function tailAt(followed: Followed, own: number, frame: number): number {
  return followed.incoming.reduce(
    (sum, { wave }, j) => sum + (j === own ? 0 : tailOf(wave, distanceIn(followed, frame, own, j))),
    0,
  );
}
