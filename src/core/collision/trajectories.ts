import type { Domain } from "../equations/problem";
import type { Peak } from "../measure/peaks";
import { offsetOn } from "../space/grid";
import { assignCrests, clearanceOf, type IncomingWave, type Sighting } from "./incoming";
import { LikeWaves } from "./equal-heights";
import type { Setting } from "./wave-context";

/** One wave in one frame. */
export interface Position {
  readonly t: number;
  /** Its crest, or where that is expected if it has none. It counts on past the seam of a periodic domain. */
  readonly x: number;
  readonly crest?: Peak;
  /** The distance to the nearest other wave in their added widths, or 0 without a crest. */
  readonly clearance: number;
}

/** A wave's position in every frame. */
export type Course = readonly Position[];

/** From this clearance on, a crest shows where its wave is. */
export const APART = 0.9;
/** From this clearance on, a crest shows how fast its wave moves. */
export const UNDISTURBED = 2;
/** In its own width, how far a wave that meets nothing may be from where it is expected. */
const ON_COURSE = 0.25;
/** In its own width and that of the widest wave, how far meetings may take it. */
const FURTHEST_SHIFT = 4;
/** Among crests of one height the nearest is taken: each width away counts as this share of the height. */
const DISTANCE_PENALTY = 0.005;

/**
 * Follows each wave through the frames. One that is on course keeps its crest, whatever the others do.
 * The rest are told apart by height, and those of one height by their speeds.
 */
export function followWaves(
  { isOneWay, domain, kind, periodicSign }: Setting,
  incoming: readonly IncomingWave[],
  sightings: readonly Sighting[],
): Course[] {
  const widest = Math.max(...incoming.map(({ width }) => width));
  // A one-way wave's height fixes its speed, so two of one height never meet.
  const likeWaves = new LikeWaves(domain, isOneWay || periodicSign < 0 ? [] : incoming);
  const distancePenalty = isOneWay ? 0 : DISTANCE_PENALTY;
  const leeways = heightLeeways(incoming, sightings[sightings.length - 1].t, likeWaves);
  const known = incoming.map(({ at, wave }) => ({ t: 0, x: at, speed: wave.speed }));
  const heights = incoming.map(({ wave }) => wave.height);
  const courses = incoming.map((): Position[] => []);
  for (const sighting of sightings) {
    const { t, crests } = sighting;
    const expected = Float64Array.from(known, (last) => last.x + last.speed * (t - last.t));
    const offset = (i: number, { x }: Peak): number => offsetOn(domain, x - expected[i]);
    const heightAs = (i: number, { x, height }: Peak): number =>
      height * periodicSign ** Math.round((expected[i] - x) / domain.length);
    const onCourse = incoming.map(({ width }, i) =>
      crests.find(
        (crest) =>
          Math.abs(offset(i, crest)) < ON_COURSE * width &&
          Math.abs(heightAs(i, crest) / heights[i] - 1) < leeways[i],
      ),
    );
    const byHeight = assignCrests(
      heights,
      crests.filter((crest) => !onCourse.includes(crest)),
      (i, crest) => {
        const { wave, width } = incoming[i];
        const distance = Math.abs(offset(i, crest));
        const mayBe =
          !onCourse[i] &&
          distanceToEnds(domain, expected[i]) > 0 &&
          distance < FURTHEST_SHIFT * (width + widest);
        return mayBe ? (distancePenalty * Math.abs(wave.height) * distance) / width : Infinity;
      },
      heightAs,
    );
    const found = likeWaves.sorted(
      onCourse.map((crest, i) => crest ?? byHeight[i]),
      sighting,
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
      const before = courses[i].at(-1);
      const isSteady =
        before &&
        Math.min(clearance, before.clearance) >= UNDISTURBED &&
        Math.abs(x - expected[i]) < ON_COURSE * own.width;
      // A kink's centre is never in doubt, however near the others are.
      if (clearance >= APART || (crest && kind === "kink"))
        known[i] = { t, x, speed: isSteady ? (x - before.x) / (t - before.t) : known[i].speed };
      likeWaves.note(i, clearance, known[i]);
      courses[i].push({ t, x, crest, clearance });
    });
  }
  return courses;
}

/** Negative beyond a fixed end. */
export function distanceToEnds({ left, length, isPeriodic }: Domain, x: number): number {
  return isPeriodic ? Infinity : Math.min(x - left, left + length - x);
}

/**
 * The share by which each wave's height may change before it could be another's. Waves that keep pace
 * with each other for the whole run cannot swap crests, and so may be of one height. So may those that are told apart by speed.
 */
function heightLeeways(
  incoming: readonly IncomingWave[],
  end: number,
  likeWaves: LikeWaves,
): number[] {
  return incoming.map(({ wave, width }, i) =>
    Math.min(
      0.1,
      ...incoming
        .filter((_, j) => !likeWaves.has(i, j))
        .filter((other) => Math.abs(other.wave.speed - wave.speed) * end > width)
        .map((other) => Math.abs(other.wave.height / wave.height - 1) / 3),
    ),
  );
}
