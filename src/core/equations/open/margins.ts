import { placeOf, sides, type Side } from "../ends";
import type { OpenEnds, Problem } from "../problem";
import { startDetail } from "../start-detail";
import { distanceToShare } from "../waves/wave";
import { outwards } from "./continuation";
import type { WaveSpeeds } from "./wave-speeds";

/** σ is a Gaussian, and a layer is this many of its widths long. So σ is 1e-10 of its peak where the layer begins. */
export const LAYER_WIDTHS = 4.8;
/** Empirical: a layer sends back less than 1e-6 of a wave's height at wavenumbers above this number over its length. */
const REFLECTING = 130;
/** Empirical: the shortest layer, times the highest wavenumber. It damps a solitary wave slowly enough to shed no ripples. */
const SHORTEST = 400;
/** Empirical: a kink is stopped too gently to radiate if the fastest waves cross the layer in this many radians of the cut-off. */
const BRAKING = 100;
/** Empirical: a σ of up to this many times the solution's frequency hardly shortens the steps. Beside a fixed end they are implicit. */
const STIFFEST = { explicit: 1, implicit: 5 };
/** Empirical: short waves spread out, and so arrive with less than one part in this many of their share of the start. */
const DISPERSED = 30;
/** What sets out from where the two far levels are joined passes less than half of the layers, so they must be this much stronger. */
const THROUGH_HALF = 2.6;
/** Round-off grows on an unstable level, so its margins are made for no more than this many e-folding times. */
const GROWTH_TIMES = 3;
/** For the same reason its shortest layer is only this share of the usual one. */
const UNSTABLE_SHARE = 0.3;
/** The line is lengthened only until the start takes about this many intervals on it, or a fixed grid has this many. */
const MOST_INTERVALS = { adaptive: 5000, fixed: 65_536 };
/** Waves have parted after a collision once they are this many times the sum of their widths apart. */
const PARTED = 6;
/** Waves are followed to a meeting that is at most this many lengths of the domain beyond an end. */
const FURTHEST_MEETING = 1;
/** The tolerance to which the empirical lengths are fitted. */
const USUAL_TOLERANCE = 1e-6;

/** What lies beyond each open end: a stretch in which the equation holds unchanged, and then the layer. */
export interface Margins {
  /** On the left and on the right. */
  readonly clear: readonly number[];
  readonly layer: number;
  /** ∫σ dx through the layers of both ends. It damps a wave of speed c by exp(−∫σ dx/c). */
  readonly strength: number;
  /** If the margins had to be cut short: the time from which long waves may come back. */
  readonly soundUntil?: number;
}

/** How far from its end a wave may be turned back and still return in unit time. */
const roundTrip = (out: number, back: number): number => (out * back) / (out + back) || 0;

/** How far beyond an end the waves of the start go until they have met and parted. `speed` is the fastest towards it. */
function roomToPart(
  { domain, end, start }: Problem,
  { waves }: OpenEnds,
  side: Side,
  speed: number,
): number {
  if (waves.length === 0) {
    const { values, size } = startDetail(start, domain);
    const crests = values
      .map(Math.abs)
      .filter((value, i, all) => value > size / 20 && value > all[i - 1] && value >= all[i + 1]);
    return crests.length > 1 && crests.length < 6 ? Math.min(domain.length, speed * end) : 0;
  }
  const widths = waves.map(({ wave }) => 2 * distanceToShare(wave, wave.levels ? 0.1 : 0.5));
  const distances = waves.flatMap(({ wave, at }, i) =>
    waves.map((other, j) => {
      const beyondAt = (t: number): number =>
        outwards(side) * (at + wave.speed * t - placeOf(domain, side));
      const closing = wave.speed - other.wave.speed;
      const meeting = (other.at - at) / closing;
      const isNear = beyondAt(meeting) < FURTHEST_MEETING * domain.length;
      if (!(meeting > 0 && meeting < end && isNear)) return 0;
      const parted = meeting + (PARTED * (widths[i] + widths[j])) / Math.abs(closing);
      return beyondAt(Math.min(end, parted)) + (PARTED * widths[i]) / 2;
    }),
  );
  return Math.max(0, ...distances);
}

/**
 * No layer absorbs waves that are longer than itself, but their speed is bounded. So the margins are made too long for
 * those to return before the run ends. `reach` is how far beyond each end the start or the forcing still varies.
 */
export function marginsFor(
  problem: Problem,
  open: OpenEnds,
  { bands, tallSpeeds, frequency, farGrowth, cutOff, isRough }: WaveSpeeds,
  reach: readonly number[],
): Margins {
  const { domain, end } = problem;
  const aim = Math.min(USUAL_TOLERANCE, open.tolerance) / 10;
  const care = Math.log(aim) / Math.log(USUAL_TOLERANCE / 10);
  const highest = bands[bands.length - 1].k;
  const fastest = [0, 0];
  const trips = bands.map(({ speeds }) => {
    speeds.forEach((speed, i) => (fastest[i] = Math.max(fastest[i], speed)));
    return Math.max(
      ...fastest.map((out, i) => roundTrip(Math.max(out, tallSpeeds[i]), fastest[1 - i])),
    );
  });
  const forLongWaves = end * trips[0];
  const forAll = Math.max(
    ...bands.map(({ k }, n) =>
      Math.min((care * REFLECTING) / k, Math.min(end, GROWTH_TIMES / farGrowth) * trips[n]),
    ),
  );

  const strength = Math.max(
    THROUGH_HALF * Math.max(...tallSpeeds, ...bands[0].speeds) * Math.log(1 / aim),
    ...bands.map(
      ({ amplitude, speeds }) =>
        Math.max(...speeds) * Math.log(amplitude / (isRough ? Math.sqrt(aim) : DISPERSED * aim)),
    ),
  );
  const stiffest = Math.min(
    STIFFEST[open.only ? "implicit" : "explicit"] * frequency,
    0.5 / (open.step ?? 0),
  );
  const shortest =
    (care * SHORTEST * (farGrowth * end > GROWTH_TIMES ? UNSTABLE_SHARE : 1)) / highest;
  const layer = Math.max(
    shortest,
    forAll - forLongWaves,
    cutOff > 0 ? (care * BRAKING * Math.max(...fastest)) / cutOff : 0,
    (LAYER_WIDTHS * strength) / (Math.sqrt(Math.PI) * stiffest) || 0,
  );
  const clear = sides.map((side, i) =>
    Math.max(
      reach[i] + forLongWaves,
      roomToPart(problem, open, side, Math.max(tallSpeeds[i], bands[0].speeds[i])),
    ),
  );

  const longest = open.intervals
    ? (domain.length * MOST_INTERVALS.fixed) / open.intervals
    : (Math.PI * MOST_INTERVALS.adaptive) / highest;
  const room = Math.max(shortest, (longest - domain.length) / 2);
  const mean = (clear[0] + clear[1]) / 2;
  if (mean + layer <= room) return { clear, layer, strength };
  const kept = Math.min(layer, Math.max(shortest, room - mean, room / 4));
  const cut = clear.map((own) => (own * (room - kept)) / mean || 0);
  // Waves are reflected only from about a third of the way into the layer.
  const soundUntil = (Math.min(...cut) + kept / 3) / trips[0];
  return { clear: cut, layer: kept, strength, ...(soundUntil < end && { soundUntil }) };
}
