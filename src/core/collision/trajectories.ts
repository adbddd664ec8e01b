import type { Domain } from "../equations/problem";
import type { Peak } from "../measure/peaks";
import { offsetOn } from "../space/grid";
import { assignCrests, clearanceOf, type IncomingWave, type CrestFrame } from "./incoming";
import { EqualHeightWaves } from "./equal-heights";
import type { WaveContext } from "./wave-context";

/** One wave in one frame. */
export interface Position {
  readonly t: number;
  /** The position of its crest, or the expected position if it has none. It is not wrapped at a periodic boundary. */
  readonly x: number;
  readonly crest?: Peak;
  /** The distance to the nearest other wave over the sum of their widths, or 0 without a crest. */
  readonly clearance: number;
}

/** A wave's position in every frame. */
export type Trajectory = readonly Position[];

/** From this clearance on, a crest gives its wave's position. */
export const APART = 0.9;
/** From this clearance on, a crest gives its wave's speed too. */
export const UNDISTURBED = 2;
/** An undisturbed wave stays within this share of its width from its expected position. */
const AS_EXPECTED = 0.25;
/** Phase shifts take a wave from its expected position by at most this many times its width plus the widest wave's. */
const FURTHEST_SHIFT = 4;
/** Of crests of equal height the nearest is taken: each width of distance counts as a difference of this share in height. */
const DISTANCE_PENALTY = 0.005;

/**
 * Follows each wave through the frames. A wave keeps the crest at its expected position if there is one. The other waves
 * are identified by their heights, and those of equal height by their speeds.
 */
export function followWaves(
  { isOneWay, domain, kind, periodicSign }: WaveContext,
  incoming: readonly IncomingWave[],
  frames: readonly CrestFrame[],
): Trajectory[] {
  const widest = Math.max(...incoming.map(({ width }) => width));
  // A one-way wave's height fixes its speed, so two of one height never meet.
  const equalHeights = new EqualHeightWaves(domain, isOneWay || periodicSign < 0 ? [] : incoming);
  const distancePenalty = isOneWay ? 0 : DISTANCE_PENALTY;
  const tolerances = heightTolerances(incoming, frames[frames.length - 1].t, equalHeights);
  const known = incoming.map(({ at, wave }) => ({ t: 0, x: at, speed: wave.speed }));
  const heights = incoming.map(({ wave }) => wave.height);
  const trajectories = incoming.map((): Position[] => []);
  for (const crestFrame of frames) {
    const { t, crests } = crestFrame;
    const expected = Float64Array.from(known, (last) => last.x + last.speed * (t - last.t));
    const offset = (i: number, { x }: Peak): number => offsetOn(domain, x - expected[i]);
    const heightAs = (i: number, { x, height }: Peak): number =>
      height * periodicSign ** Math.round((expected[i] - x) / domain.length);
    const asExpected = incoming.map(({ width }, i) =>
      crests.find(
        (crest) =>
          Math.abs(offset(i, crest)) < AS_EXPECTED * width &&
          Math.abs(heightAs(i, crest) / heights[i] - 1) < tolerances[i],
      ),
    );
    const byHeight = assignCrests(
      heights,
      crests.filter((crest) => !asExpected.includes(crest)),
      (i, crest) => {
        const { wave, width } = incoming[i];
        const distance = Math.abs(offset(i, crest));
        const mayBe =
          !asExpected[i] &&
          distanceToEnds(domain, expected[i]) > 0 &&
          distance < FURTHEST_SHIFT * (width + widest);
        return mayBe ? (distancePenalty * Math.abs(wave.height) * distance) / width : Infinity;
      },
      heightAs,
    );
    const found = equalHeights.sorted(
      asExpected.map((crest, i) => crest ?? byHeight[i]),
      crestFrame,
    );
    const places = found.map((crest, i) => expected[i] + (crest ? offset(i, crest) : 0));
    incoming.forEach((own, i) => {
      const [x, crest] = [places[i], found[i]];
      const gaps = incoming.map((other, j) =>
        // A fixed end disturbs a wave much as another wave would.
        j === i
          ? (2 * distanceToEnds(domain, x)) / own.width
          : clearanceOf(domain, x - places[j], own, other),
      );
      const clearance = crest ? Math.min(...gaps) : 0;
      const before = trajectories[i].at(-1);
      const isSteady =
        before &&
        Math.min(clearance, before.clearance) >= UNDISTURBED &&
        Math.abs(x - expected[i]) < AS_EXPECTED * own.width;
      // A kink's centre is well defined, however near the others are.
      if (clearance >= APART || (crest && kind === "kink"))
        known[i] = { t, x, speed: isSteady ? (x - before.x) / (t - before.t) : known[i].speed };
      equalHeights.note(i, clearance, known[i]);
      trajectories[i].push({ t, x, crest, clearance });
    });
  }
  return trajectories;
}

/** The distance to the nearer fixed end. It is negative outside the domain. */
export function distanceToEnds({ left, length, isPeriodic }: Domain, x: number): number {
  return isPeriodic ? Infinity : Math.min(x - left, left + length - x);
}

/**
 * The relative change of height up to which each wave cannot be mistaken for another. Two waves set no limit for each
 * other if their speeds are too close for them to meet, or if they are identified by speed.
 */
function heightTolerances(
  incoming: readonly IncomingWave[],
  end: number,
  equalHeights: EqualHeightWaves,
): number[] {
  return incoming.map(({ wave, width }, i) =>
    Math.min(
      0.1,
      ...incoming
        .filter((_, j) => !equalHeights.has(i, j))
        .filter((other) => Math.abs(other.wave.speed - wave.speed) * end > width)
        .map((other) => Math.abs(other.wave.height / wave.height - 1) / 3),
    ),
  );
}
