import type { PlacedWave } from "../equations/waves/wave";
import { offsetOn } from "../space/grid";
import type { Solution } from "../space/space";
import type { Trajectory } from "./trajectories";
import type { Encounter } from "./crossings";
import { tailOf, type IncomingWave, type CrestFrame } from "./incoming";
import type { WaveContext } from "./wave-context";

/** How far a run can be trusted. */
export interface Trust {
  /** A bound on the error relative to the largest |u|, where the method promises one. */
  readonly accuracy?: number;
  readonly hasWarnings: boolean;
}

/** The waves of a run, frame by frame. Between walls the waves of the start are followed by their mirror images, in the same order. */
export interface TrackedWaves extends WaveContext {
  /** The waves that the scenario places. */
  readonly placed: readonly PlacedWave[];
  readonly incoming: readonly IncomingWave[];
  /** The crests at each time. Some frames keep their solution too, among them the first and the last. */
  readonly frames: readonly (CrestFrame & { readonly solution?: Solution })[];
  /** One for each incoming wave. */
  readonly trajectories: readonly Trajectory[];
}

/** All that the measurement of a collision knows of a run. */
export interface TrackedRun extends TrackedWaves, Trust {
  readonly encounters: readonly Encounter[];
}

/** How many of the incoming waves are not mirror images. */
export function ownCount({ incoming, parities }: TrackedWaves): number {
  return parities ? incoming.length / 2 : incoming.length;
}

/** Whether a pair is a wave and its own mirror image, which meet at a wall. */
export function isAtWall(tracked: TrackedWaves, [i, j]: readonly number[]): boolean {
  return Math.abs(j - i) === ownCount(tracked);
}

/** The signed distance from wave j's crest to wave i's. On a periodic domain it is the shorter of the two. */
export function distanceIn(
  { domain, trajectories }: TrackedWaves,
  frame: number,
  i: number,
  j: number,
): number {
  return offsetOn(domain, trajectories[i][frame].x - trajectories[j][frame].x);
}

/** The clearance of two waves: their distance over the sum of their widths. */
export function clearanceIn(
  tracked: TrackedWaves,
  frame: number,
  [i, j]: readonly number[],
): number {
  const { incoming } = tracked;
  return Math.abs(distanceIn(tracked, frame, i, j)) / (incoming[i].width + incoming[j].width);
}

/** The sum of the other waves' tails at one wave's crest. */
export function tailAt(tracked: TrackedWaves, own: number, frame: number): number {
  return tracked.incoming.reduce(
    (sum, { wave }, j) => sum + (j === own ? 0 : tailOf(wave, distanceIn(tracked, frame, own, j))),
    0,
  );
}
