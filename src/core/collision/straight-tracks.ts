import type { Domain } from "../equations/problem";
import type { Peak } from "../measure/peaks";
import { dot } from "../numerics/vectors";
import { offsetOn } from "../space/grid";

/** A wave's steady motion: its crest is at `origin + speed·t`. */
export interface StraightTrack {
  readonly height: number;
  readonly speed: number;
  readonly origin: number;
}

/** A frame in which every wave has its crest. */
export interface Lineup {
  readonly t: number;
  readonly crests: readonly Peak[];
  /** What the other waves' tails add up to at each crest. */
  readonly tails: readonly number[];
  /** The least distance between two crests, in their added widths. */
  readonly clearance: number;
}

const FEWEST_FRAMES = 4;
/** Of a stretch of frames, those with at least this share of its best clearance are used. */
const CLEAREST = 0.85;

/** The frames of a stretch in which the waves disturb each other least, or none if there are too few. */
export function clearestOf(stretch: readonly Lineup[]): Lineup[] {
  if (stretch.length < FEWEST_FRAMES) return [];
  const clearances = stretch.map(({ clearance }) => clearance).sort((a, b) => b - a);
  const least = Math.min(CLEAREST * clearances[0], clearances[FEWEST_FRAMES - 1]);
  return stretch.filter(({ clearance }) => clearance >= least);
}

/** The least-squares line through one wave's crests. `likelySpeed` tells how often they have passed the seam. */
export function fitTrack(
  lineups: readonly Lineup[],
  index: number,
  likelySpeed: number,
  domain: Domain,
): StraightTrack {
  const places = [lineups[0].crests[index].x];
  for (let i = 1; i < lineups.length; i++) {
    const expected = places[i - 1] + likelySpeed * (lineups[i].t - lineups[i - 1].t);
    places.push(expected + offsetOn(domain, lineups[i].crests[index].x - expected));
  }
  const times = lineups.map(({ t }) => t);
  const tails = lineups.map((lineup) => lineup.tails[index]);
  const { slope, intercept } = fitLine(times, withoutTails(times, places, tails));
  const heights = lineups.map(({ crests }) => crests[index].height);
  return { height: mean(withoutTails(times, heights, tails)), speed: slope, origin: intercept };
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function fitLine(
  times: readonly number[],
  values: readonly number[],
): { slope: number; intercept: number; misses: Float64Array } {
  const [middle, level] = [times, values].map(mean);
  const slope =
    mean(times.map((t, i) => (t - middle) * (values[i] - level))) /
    mean(times.map((t) => (t - middle) ** 2));
  return {
    slope,
    intercept: level - slope * middle,
    misses: Float64Array.from(times, (t, i) => values[i] - level - slope * (t - middle)),
  };
}

/**
 * A neighbour's tail moves a crest, and changes its height, in proportion to its size there. Where that
 * explains nearly all that is not straight in the values, it is taken out.
 */
function withoutTails(
  times: readonly number[],
  values: readonly number[],
  tails: readonly number[],
): readonly number[] {
  const [bend, tailBend] = [values, tails].map((series) => fitLine(times, series).misses);
  const share = dot(bend, tailBend) / dot(tailBend, tailBend);
  return share * dot(bend, tailBend) > 0.95 * dot(bend, bend)
    ? values.map((value, i) => value - share * tails[i])
    : values;
}

/** The times between 0 and `until` at which two straight tracks cross. */
export function crossings(
  a: Omit<StraightTrack, "height">,
  b: Omit<StraightTrack, "height">,
  domain: Domain,
  until: number,
): number[] {
  const closing = a.speed - b.speed;
  const first = (b.origin - a.origin) / closing;
  const lap = domain.length / Math.abs(closing);
  if (!Number.isFinite(lap)) return [];
  if (!domain.isPeriodic) return first > 0 && first < until ? [first] : [];
  const earliest = first - lap * Math.floor(first / lap);
  return Array.from(
    { length: Math.max(0, Math.ceil((until - earliest) / lap)) },
    (_, n) => earliest + n * lap,
  );
}
