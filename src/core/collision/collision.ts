import type { Sign } from "../equations/problem";
import type { Crossing } from "./crossings";
import { isAtWall, ownCount, type Evidence } from "./tracked-run";
import { greatestHeight } from "./greatest-height";
import type { Motion } from "./incoming";
import { foldedPlace, imageSign } from "./mirror";
import { passagesThrough, type Passage } from "./wave-histories";
import type { Setting } from "./wave-context";
import { placeOn } from "./straight-tracks";
import { theoreticalShift } from "./theoretical-shift";
import { unmetWaves, type UnmetWave } from "./unmet-waves";
import { judge, type Judgement } from "./verdict";

export type { Motion };

/** Absolute uncertainties. The truth lies within three times each. */
export interface Uncertainty extends Motion {
  readonly shift: number;
}

/** A kink's height is its rise from left to right. A captured wave has only `before`. */
export interface CollidedWave {
  readonly before: Motion;
  /** What it tends to once it has left its radiation. */
  readonly after?: Motion;
  /**
   * Its straight track after, minus its track before, at the time of the meeting. Positive is to the right.
   * A wall reflects the track before.
   */
  readonly shift?: number;
  /** The shift that theory gives, where there is one. */
  readonly theoreticalShift?: number;
  /** Of the height and the speed, both before and after, and of the shift. */
  readonly uncertainty?: Uncertainty;
  /** Set if it came out of the collision, but faded or left its track when the run was carried on. */
  readonly isLost?: boolean;
}

export interface Meeting {
  readonly t: number;
  readonly x: number;
  /** Indexes into the collision's `waves`, in rising order. At a wall both are the same. */
  readonly waves: readonly [number, number];
  readonly wall?: "left" | "right";
  /** Where humps meet head-on or at a wall, or envelopes meet: the height of the tallest crest that they make. */
  readonly greatestHeight?: number;
}

export interface Collision extends Judgement {
  /** The waves that met another or a wall, tallest first, and those of equal height from left to right. */
  readonly waves: readonly CollidedWave[];
  /** In the order of time. */
  readonly meetings: readonly Meeting[];
  /** `captured` if any two waves are, and else what came of the first meeting. */
  readonly outcome: "passed" | "bounced" | "captured";
  /** For kinks: the number of times that the two of that outcome met. */
  readonly bounces?: number;
  /** The greatest of the meetings' greatest heights. */
  readonly greatestHeight?: number;
  /** The uncertainty of each greatest height. */
  readonly greatestHeightUncertainty?: number;
  /** The waves of the start that are not among `waves`, if there are any. */
  readonly unmet?: readonly UnmetWave[];
  /** The time to which the run was carried on out of sight, if it was. */
  readonly carriedOnTo?: number;
  /** Says so, and names any other run that the uncertainties rest on. */
  readonly note?: string;
}

/** A collision as the run itself shows it, with all that is needed to measure it further. */
export interface Measurement {
  readonly collision: Collision;
  readonly evidence: Evidence;
  /** One for each incoming wave that has a measured meeting. */
  readonly passages: readonly (Passage | undefined)[];
  /** The index among the incoming waves of each of the collision's `waves`. */
  readonly rows: readonly number[];
}

/** Measures every meeting before and after which both its waves are seen on their own, and every capture. */
export function measureCollision(evidence: Evidence): Measurement | undefined {
  const { measured, passages } = passagesThrough(evidence);
  // Between walls each meeting has a mirror image, which is left out.
  const count = ownCount(evidence);
  const shown = measured.filter(({ pair: [i, j] }) => i < count && i <= j % count);
  if (shown.length === 0) return undefined;

  const rows = passages.flatMap((passage, i) => (passage && i < count ? [i] : []));
  const unmet = unmetWaves(evidence, rows);
  const peaks = shown.map((crossing) =>
    hasPeak(evidence, crossing) ? greatestHeight(evidence, crossing) : undefined,
  );
  const meetings = shown
    .flatMap((crossing, n) => meetingsOf(evidence, crossing, rows, peaks[n]?.height))
    .sort((a, b) => a.t - b.t);
  const [greatest] = meetings
    .flatMap((meeting) => meeting.greatestHeight ?? [])
    .sort((a, b) => Math.abs(b) - Math.abs(a));
  const main = shown.find(({ outcome }) => outcome === "captured") ?? shown[0];
  const bounces = shown
    .filter(({ pair }) => String(pair) === String(main.pair))
    .flatMap(({ contacts }) => contacts).length;
  const collision = {
    waves: rows.flatMap((i) => collidedWave(evidence, passages, i) ?? []),
    meetings,
    outcome: outcomeOf(evidence, main),
    ...(evidence.kind === "kink" && { bounces }),
    ...(greatest !== undefined && {
      greatestHeight: greatest,
      greatestHeightUncertainty: Math.max(...peaks.map((peak) => peak?.doubt ?? 0)),
    }),
    ...(unmet.length > 0 && { unmet }),
    ...judge(evidence, measured),
  };
  return { collision, evidence, passages, rows };
}

function outcomeOf(evidence: Evidence, { outcome, pair }: Crossing): Collision["outcome"] {
  if (outcome === "captured") return outcome;
  return outcome === "passed" && !isAtWall(evidence, pair) ? outcome : "bounced";
}

/** Humps that meet head-on rise above both, as do envelopes. */
function hasPeak({ isOneWay, kind, incoming, level }: Evidence, { pair }: Crossing): boolean {
  const [a, b] = pair.map((n) => incoming[n].wave);
  const isHeadOn = kind === "hump" && !isOneWay && a.speed * b.speed < 0;
  return (isHeadOn || kind === "envelope") && level === 0;
}

/** `order` lists the incoming waves that the collision has. */
function meetingsOf(
  evidence: Evidence,
  crossing: Crossing,
  order: readonly number[],
  height?: number,
): Meeting[] {
  const {
    problem: { domain },
    parities,
  } = evidence;
  const [i, j] = crossing.pair.map((n) => order.indexOf(n % ownCount(evidence)));
  return crossing.contacts.map(({ t, x }) => {
    const place = parities ? foldedPlace(domain, x) : x;
    const isRight = place > domain.left + domain.length / 2;
    return {
      t,
      x: place,
      waves: [i, j],
      ...(isAtWall(evidence, crossing.pair) && {
        x: domain.left + (isRight ? domain.length : 0),
        wall: isRight ? "right" : "left",
      }),
      ...(height !== undefined && { greatestHeight: height }),
    };
  });
}

export function collidedWave(
  evidence: Evidence,
  passages: Measurement["passages"],
  i: number,
): CollidedWave | undefined {
  const passage = passages[i];
  if (!passage) return undefined;
  const { before, after, met, sides } = passage;
  if (!after) return { before: motionOn(evidence, before, sides[0]) };
  const theory = theoreticalShift(evidence, passages, i);
  return {
    before: motionOn(evidence, before, sides[0]),
    after: motionOn(evidence, after, sides[1]),
    shift: sides[1] * (placeOn(after, met) - placeOn(before, met)),
    ...(theory !== undefined && { theoreticalShift: sides[1] * theory }),
  };
}

function motionOn({ kind, parities }: Setting, { height, speed }: Motion, side: Sign): Motion {
  if (!parities || side > 0) return { height, speed };
  return { height: imageSign(kind, parities) * height, speed: -speed };
}
