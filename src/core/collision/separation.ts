import type { Domain } from "../equations/problem";
import type { SolitaryWave } from "../equations/waves/wave";
import type { WaveTheory } from "../equations/waves/wave-theory";
import { offsetOn } from "../space/grid";
import { distanceToEnds } from "./trajectories";
import { nextCrossing, pairsOf } from "./crossings";
import { tailOf, type IncomingWave } from "./incoming";

/** Two waves on their straight tracks, with what a layout must allow for when they meet. */
export interface Pair {
  readonly a: IncomingWave;
  readonly b: IncomingWave;
  /** The distance beyond which their tails no longer overlap. */
  readonly room: number;
  /** How far their meeting is likely to move them apart. */
  readonly shift: number;
  /** The share of their speeds with which they are expected to part. */
  readonly rebound: number;
}

/** Waves count as apart only from this clearance on, which is their distance over the sum of their widths. */
export const LEAST_CLEARANCE = 2;
/** Kinks that bounce are given the time to part at this share of their speeds. Only near a critical speed is that too little. */
const SLOWEST_REBOUND = 0.25;
/**
 * Algebraic tails overlap at any distance, so their interaction is fitted. That gives shifts to 1e-3 of the wider wave's
 * width beyond a distance of this number over |1/w₁ − 1/w₂|, where w₁ and w₂ are the widths.
 */
const ALGEBRAIC_ROOM = 27;

export function pairsAmong(
  waves: readonly IncomingWave[],
  { overlap, theory }: { readonly overlap: number; readonly theory: WaveTheory },
): Pair[] {
  return pairsOf(waves.length).map(([i, j]) => {
    const [a, b] = [waves[i], waves[j]];
    const mayBounce = a.wave.levels && a.wave.height * b.wave.height < 0 && !theory.isIntegrable;
    return {
      a,
      b,
      room: roomBetween(a, b, overlap),
      shift: likelyShift(a, b, theory),
      rebound: mayBounce ? SLOWEST_REBOUND : 1,
    };
  });
}

/** When two waves on their straight tracks have crossed, and are apart again. */
export function partingOf(domain: Domain, { a, b, room, rebound }: Pair): number {
  return nextCrossing(domain, a, b) + room / rebound / Math.abs(a.wave.speed - b.wave.speed);
}

/**
 * The least expected distance at time t between waves, or to a fixed end: as a clearance, and as a share of the pair's
 * `room`.
 */
export function separationAt(
  domain: Domain,
  pairs: readonly Pair[],
  t: number,
): { clearance: number; share: number } {
  let [clearance, share] = [Infinity, Infinity];
  for (const { a, b, room, shift, rebound } of pairs) {
    const since = Math.max(0, t - nextCrossing(domain, a, b));
    const [x, y] = [a, b].map(({ at, wave }) => at + wave.speed * (t - (1 - rebound) * since));
    // A meeting sends the faster wave on, and holds the slower one back.
    const gain = since > 0 ? Math.sign(a.wave.speed - b.wave.speed) * shift : 0;
    const gaps = [0, gain].map((extra) => Math.abs(offsetOn(domain, x - y + extra)));
    const gap = Math.min(...gaps, ...[x, y].map((place) => 2 * distanceToEnds(domain, place)));
    clearance = Math.min(clearance, gap / (a.width + b.width));
    share = Math.min(share, gap / room);
  }
  return { clearance, share };
}

/** The distance at which each wave's tail at the other's crest is below `overlap` times the smaller height. */
export function roomBetween(a: IncomingWave, b: IncomingWave, overlap: number): number {
  const least = LEAST_CLEARANCE * (a.width + b.width);
  if (a.wave.periodic)
    return a.width === b.width ? least : ALGEBRAIC_ROOM / Math.abs(1 / a.width - 1 / b.width);
  const level = overlap * Math.min(Math.abs(a.wave.height), Math.abs(b.wave.height));
  return Math.max(least, reachAbove(a.wave, level), reachAbove(b.wave, level));
}

/** The distance beyond which a wave's tail stays below a level. */
export function reachAbove(wave: SolitaryWave, level: number): number {
  const { reach } = wave;
  // From the outside in, since a rippled tail passes through zero long before it has died away.
  let x = reach;
  while (x > 0 && Math.abs(tailOf(wave, x)) < level) x -= reach / 200;
  return x + reach / 200;
}

/**
 * An upper estimate of how far a meeting moves two waves apart. For overtaking humps it grows logarithmically as their
 * heights approach each other, as in KdV. The factor is empirical.
 */
function likelyShift(a: IncomingWave, b: IncomingWave, theory: WaveTheory): number {
  const [own, other] = [theory.shift?.(a.wave, b.wave), theory.shift?.(b.wave, a.wave)];
  const known = Math.abs(Number(own) - Number(other)) || 0;
  const [p, q] = [a, b].map(({ wave }) => Math.abs(wave.height));
  const isOvertaking = a.wave.kind === "hump" && a.wave.speed * b.wave.speed > 0 && p !== q;
  const inWidths = isOvertaking ? 0.6 * Math.log((2 * (p + q)) / Math.abs(p - q)) : 1;
  return Math.max(known, (a.width + b.width) * inWidths);
}
