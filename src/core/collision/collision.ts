import { isScalar } from "../equations/problem";
import { integrablePower, solitonWavenumber } from "../equations/waves/solitons";
import type { SolitaryWave } from "../equations/waves/wave";
import type { Crossing } from "./crossings";
import { isAtWall, ownCount, type Evidence } from "./evidence";
import { greatestHeight } from "./greatest-height";
import { solitaryWaveOf, type Motion } from "./incoming";
import { legsOf } from "./legs";
import { foldedPlace, imageSign, isBeyondWall } from "./mirror";
import type { Setting } from "./setting";
import { mean, type StraightTrack } from "./straight-tracks";
import { judge, type Judgement } from "./verdict";

export type { Motion };

/** Absolute uncertainties. The truth lies within three times each. */
export interface Uncertainty extends Motion {
  readonly shift: number;
}

/** A kink's height is its rise from left to right. A captured wave has only `before`. */
export interface CollidedWave {
  readonly before: Motion;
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
}

/** One wave's encounters, and its track before each and after the last. */
interface History {
  readonly own: readonly Crossing[];
  readonly legs: readonly (StraightTrack | undefined)[];
}

/** Measures every meeting before and after which both its waves are seen on their own, and every capture. */
export function measureCollision(evidence: Evidence): Collision | undefined {
  const { incoming, crossings } = evidence;
  const histories = incoming.map((_, i): History => {
    const own = crossings.filter(({ pair }) => pair.includes(i));
    return { own, legs: own.length > 0 ? legsOf(evidence, i, own) : [] };
  });
  const isSeen = (crossing: Crossing, { own, legs }: History): boolean => {
    const n = own.indexOf(crossing);
    const isSettled = n < legs.findLastIndex(Boolean) || crossing.outcome === "captured";
    return legs.slice(0, n + 1).some(Boolean) && isSettled;
  };
  const measured = crossings.filter((crossing) =>
    crossing.pair.every((i) => isSeen(crossing, histories[i])),
  );
  // Between walls each meeting has a mirror image, which is left out.
  const count = ownCount(evidence);
  const shown = measured.filter(({ pair: [i, j] }) => i < count && i <= j % count);
  if (shown.length === 0) return undefined;

  const waves = new Map<number, CollidedWave>();
  for (let i = 0; i < count; i++) {
    const wave = collidedWave(evidence, histories, measured, i);
    if (wave) waves.set(i, wave);
  }
  const meetings = shown
    .flatMap((crossing) => meetingsOf(evidence, crossing, [...waves.keys()]))
    .sort((a, b) => a.t - b.t);
  const [greatest] = meetings
    .flatMap((meeting) => meeting.greatestHeight ?? [])
    .sort((a, b) => Math.abs(b) - Math.abs(a));
  const main = shown.find(({ outcome }) => outcome === "captured") ?? shown[0];
  const bounces = shown
    .filter(({ pair }) => String(pair) === String(main.pair))
    .flatMap(({ contacts }) => contacts).length;
  return {
    waves: [...waves.values()],
    meetings,
    outcome: outcomeOf(evidence, main),
    ...(evidence.kind === "kink" && { bounces }),
    ...(greatest !== undefined && { greatestHeight: greatest }),
    ...judge(evidence, measured),
  };
}

function outcomeOf(evidence: Evidence, { outcome, pair }: Crossing): Collision["outcome"] {
  if (outcome === "captured") return outcome;
  return outcome === "passed" && !isAtWall(evidence, pair) ? outcome : "bounced";
}

/** `order` lists the incoming waves that the collision has. */
function meetingsOf(evidence: Evidence, crossing: Crossing, order: readonly number[]): Meeting[] {
  const { problem, parities, kind, incoming, level } = evidence;
  const { domain } = problem;
  const [i, j] = crossing.pair.map((n) => order.indexOf(n % ownCount(evidence)));
  const [a, b] = crossing.pair.map((n) => incoming[n].wave);
  const isHeadOn = kind === "hump" && !isScalar(problem) && a.speed * b.speed < 0;
  const hasHeight = (isHeadOn || kind === "envelope") && level === 0;
  const height = hasHeight ? greatestHeight(evidence, crossing) : undefined;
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

function collidedWave(
  evidence: Evidence,
  histories: readonly History[],
  measured: readonly Crossing[],
  i: number,
): CollidedWave | undefined {
  const { own, legs } = histories[i];
  const first = own.findIndex((crossing) => measured.includes(crossing));
  const last = own.findLastIndex((crossing) => measured.includes(crossing));
  const from = legs.findLastIndex((leg, n) => leg && n <= first);
  const to = legs.findIndex((leg, n) => leg && n > last);
  const [old, next] = [legs[from], legs[to]];
  if (!old) return undefined;
  const before = motionOn(evidence, old);
  if (!next) return { before };
  const passed = own.slice(from, to);
  const met = mean(passed.map(({ expectedAt }) => expectedAt));
  const shift = next.origin - old.origin + (next.speed - old.speed) * met;
  const others = passed.map(({ pair }) => (pair[0] === i ? pair[1] : pair[0]));
  const theory = theoreticalShift(
    evidence,
    [i, old],
    others.map((j) => [j, histories[j].legs.find(Boolean) ?? evidence.incoming[j].wave]),
  );
  const side = isReflected(evidence, next) ? -1 : 1;
  return {
    before,
    after: motionOn(evidence, next),
    shift: side * shift,
    ...(theory !== undefined && { theoreticalShift: side * theory }),
  };
}

/** Whether a track lies beyond a wall, so that what is seen is its mirror image. */
function isReflected({ problem, parities }: Setting, { origin, speed, t }: StraightTrack): boolean {
  return parities !== undefined && isBeyondWall(problem.domain, origin + speed * t);
}

function motionOn(setting: Setting, track: StraightTrack): Motion {
  const { height, speed } = track;
  if (!setting.parities || !isReflected(setting, track)) return { height, speed };
  return { height: imageSign(setting.kind, setting.parities) * height, speed: -speed };
}

/** The index of an incoming wave, and how it was seen to move. */
type Seen = readonly [index: number, motion: Motion];

/** The sum of the shifts that theory gives one wave for passing each of the others. */
function theoreticalShift(
  evidence: Evidence,
  own: Seen,
  others: readonly Seen[],
): number | undefined {
  const shiftOf = shiftRule(evidence);
  if (!shiftOf) return undefined;
  const [wave, ...rest] = [own, ...others].map(([i, motion]) => {
    const { at, wave: first } = evidence.incoming[i];
    return solitaryWaveOf(evidence, motion, { at, level: first.levels?.[0] });
  });
  const total = rest.reduce(
    (sum, other) => sum + ((wave && other && shiftOf(wave, other)) ?? NaN),
    0,
  );
  return Number.isFinite(total) ? total : undefined;
}

type ShiftRule = (wave: SolitaryWave, other: SolitaryWave) => number | undefined;

/** In KdV and mKdV the faster soliton gains (2/k)·ln((k₁ + k₂)/|k₁ − k₂|), and the slower one loses as much with its own k. */
function shiftRule({ problem, theory }: Setting): ShiftRule | undefined {
  if (!isScalar(problem)) return theory?.isApproximate ? undefined : theory?.shift?.bind(theory);
  if (!integrablePower(problem.form)) return undefined;
  return (wave, other) => {
    const [k, otherK] = [wave, other].map((soliton) => solitonWavenumber(problem.form, soliton));
    const gain = Math.log((k + otherK) / Math.abs(k - otherK));
    return ((2 * Math.sign(wave.speed - other.speed)) / k) * gain;
  };
}
