import type { Sign } from "../equations/problem";
import { trueTime } from "../formula/coordinates";
import type { Encounter } from "./crossings";
import { isAtWall, ownCount, type TrackedRun } from "./tracked-run";
import { greatestHeight } from "./greatest-height";
import type { Motion } from "./incoming";
import { foldedPlace, imageSign } from "./mirror";
import { waveHistories, type WaveHistory } from "./wave-histories";
import type { WaveContext } from "./wave-context";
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
  /** Its asymptotic height and speed, once it has left its radiation. */
  readonly after?: Motion;
  /**
   * The phase shift: its straight track after the meeting minus its track before, at the time of the meeting. Positive
   * is to the right. At a wall, the track before is reflected.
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
  /** In true time. */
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
  /** `captured` if any two waves are captured, and otherwise the outcome of the first meeting. */
  readonly outcome: "passed" | "bounced" | "captured";
  /** For kinks: how many times the pair that `outcome` describes met. */
  readonly bounces?: number;
  /** The greatest of the meetings' greatest heights. */
  readonly greatestHeight?: number;
  /** The uncertainty of each greatest height. */
  readonly greatestHeightUncertainty?: number;
  /** The waves of the start that are not among `waves`, if there are any. */
  readonly unmet?: readonly UnmetWave[];
  /** The time to which the run was carried on out of sight, if it was. */
  readonly carriedOnTo?: number;
  /** Tells the reader that the run was carried on, and names any other run that the uncertainties rest on. */
  readonly note?: string;
}

/** A collision as the run itself shows it, with all that is needed to measure it further. */
export interface Measurement {
  readonly collision: Collision;
  readonly tracked: TrackedRun;
  /** One entry for each incoming wave. A wave without a measured meeting has no history. */
  readonly histories: readonly (WaveHistory | undefined)[];
  /** The index among the incoming waves of each of the collision's `waves`. */
  readonly reported: readonly number[];
}

/** Measures every capture, and every meeting whose two waves are isolated at some time before it and after it. */
export function measureCollision(tracked: TrackedRun): Measurement | undefined {
  const { measured, histories } = waveHistories(tracked);
  // Between walls each meeting has a mirror image, which is left out.
  const count = ownCount(tracked);
  const shown = measured.filter(({ pair: [i, j] }) => i < count && i <= j % count);
  if (shown.length === 0) return undefined;

  const reported = histories.flatMap((history, i) => (history && i < count ? [i] : []));
  const unmet = unmetWaves(tracked, reported);
  const peaks = shown.map((encounter) =>
    hasPeak(tracked, encounter) ? greatestHeight(tracked, encounter) : undefined,
  );
  const meetings = shown
    .flatMap((encounter, n) => meetingsOf(tracked, encounter, reported, peaks[n]?.height))
    .sort((a, b) => a.t - b.t);
  const [greatest] = meetings
    .flatMap((meeting) => meeting.greatestHeight ?? [])
    .sort((a, b) => Math.abs(b) - Math.abs(a));
  const main = shown.find(({ outcome }) => outcome === "captured") ?? shown[0];
  const bounces = shown
    .filter(({ pair }) => String(pair) === String(main.pair))
    .flatMap(({ contacts }) => contacts).length;
  const collision = {
    waves: reported.flatMap((i) => collidedWave(tracked, histories, i) ?? []),
    meetings,
    outcome: outcomeOf(tracked, main),
    ...(tracked.kind === "kink" && { bounces }),
    ...(greatest !== undefined && {
      greatestHeight: greatest,
      greatestHeightUncertainty: Math.max(...peaks.map((peak) => peak?.error ?? 0)),
    }),
    ...(unmet.length > 0 && { unmet }),
    ...judge(tracked, measured),
  };
  return { collision, tracked, histories, reported };
}

function outcomeOf(tracked: TrackedRun, { outcome, pair }: Encounter): Collision["outcome"] {
  if (outcome === "captured") return outcome;
  return outcome === "passed" && !isAtWall(tracked, pair) ? outcome : "bounced";
}

/** Whether the greatest height is measured: humps that meet head-on rise above both, and so do envelopes. */
function hasPeak({ isOneWay, kind, incoming, level }: TrackedRun, { pair }: Encounter): boolean {
  const [a, b] = pair.map((n) => incoming[n].wave);
  const isHeadOn = kind === "hump" && !isOneWay && a.speed * b.speed < 0;
  return (isHeadOn || kind === "envelope") && level === 0;
}

/** The meetings of one encounter. `order` lists the incoming waves that the collision reports. */
function meetingsOf(
  tracked: TrackedRun,
  encounter: Encounter,
  order: readonly number[],
  height?: number,
): Meeting[] {
  const { domain } = tracked.problem;
  const [i, j] = encounter.pair.map((n) => order.indexOf(n % ownCount(tracked)));
  return encounter.contacts.map(({ t, x }) => {
    const place = tracked.parities ? foldedPlace(domain, x) : x;
    const isRight = place > domain.left + domain.length / 2;
    return {
      t: trueTime(tracked.problem, t),
      x: place,
      waves: [i, j],
      ...(isAtWall(tracked, encounter.pair) && {
        x: domain.left + (isRight ? domain.length : 0),
        wall: isRight ? "right" : "left",
      }),
      ...(height !== undefined && { greatestHeight: height }),
    };
  });
}

export function collidedWave(
  tracked: TrackedRun,
  histories: Measurement["histories"],
  i: number,
): CollidedWave | undefined {
  const history = histories[i];
  if (!history) return undefined;
  const { before, after, met, sides } = history;
  if (!after) return { before: motionOn(tracked, before, sides[0]) };
  const theory = theoreticalShift(tracked, histories, i);
  return {
    before: motionOn(tracked, before, sides[0]),
    after: motionOn(tracked, after, sides[1]),
    shift: sides[1] * (placeOn(after, met) - placeOn(before, met)),
    ...(theory !== undefined && { theoreticalShift: sides[1] * theory }),
  };
}

function motionOn({ kind, parities }: WaveContext, { height, speed }: Motion, side: Sign): Motion {
  if (!parities || side > 0) return { height, speed };
  return { height: imageSign(kind, parities) * height, speed: -speed };
}
