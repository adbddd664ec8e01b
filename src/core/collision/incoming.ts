import type { Problem } from "../equations/problem";
import { findWave } from "../equations/waves/find-wave";
import { distanceToShare, type SolitaryWave } from "../equations/waves/wave";
import { unlessRefused } from "../errors";
import type { Peak } from "../measure/peaks";
import { offsetOn } from "../space/grid";

/** The crests of one frame. */
export interface Sighting {
  readonly t: number;
  readonly crests: readonly Peak[];
}

/** A crest of the start that moves as the equation's solitary wave of its height does. */
export interface IncomingWave {
  readonly wave: SolitaryWave;
  readonly at: number;
  /** Its width at half its height. */
  readonly width: number;
}

/** How far a crest's speed may be from that of the solitary wave, relative to that speed. */
const SPEED_MATCH = 0.15;
/** A crest this near a taller one, in their added widths, is a ripple in its tail. */
const RIPPLE_DISTANCE = 0.9;

/** Picks out the solitary waves among the first crests, tallest first, from two early frames. */
export function incomingWaves(
  { form, domain }: Problem,
  first: Sighting,
  second: Sighting,
): IncomingWave[] {
  const found: IncomingWave[] = [];
  for (const { x, height } of first.crests.toSorted(
    (a, b) => Math.abs(b.height) - Math.abs(a.height),
  )) {
    const wave = unlessRefused(() => findWave(form, { height }));
    if (!wave) continue;
    const width = 2 * distanceToShare(wave, 0.5);
    const travel = wave.speed * (second.t - first.t);
    const keepsPace = second.crests.some(
      (crest) => Math.abs(offsetOn(domain, crest.x - x - travel)) <= SPEED_MATCH * Math.abs(travel),
    );
    const isRipple = found.some(
      (taller) =>
        Math.abs(offsetOn(domain, x - taller.at)) < RIPPLE_DISTANCE * (width + taller.width),
    );
    if (keepsPace && !isRipple) found.push({ wave, at: x, width });
  }
  return found;
}

/** Below this share of a wave's first height, a crest is not taken for it. */
const LEAST_LIKENESS = 0.25;

/**
 * Each wave's crest in a frame, if it has one. Waves are told apart by their heights, because their
 * crests may merge, or swap heights without ever meeting.
 */
export function assignCrests(
  heights: readonly number[],
  crests: readonly Peak[],
): (Peak | undefined)[] {
  const free = new Set(crests);
  const assigned = heights.map((): Peak | undefined => undefined);
  for (const [i, height] of [...heights.entries()].sort(
    (a, b) => Math.abs(b[1]) - Math.abs(a[1]),
  )) {
    const unlikeness = (crest: Peak): number => Math.abs(crest.height - height);
    const [best] = [...free]
      .filter((crest) => crest.height / height > LEAST_LIKENESS)
      .sort((a, b) => unlikeness(a) - unlikeness(b));
    free.delete(best);
    assigned[i] = best;
  }
  return assigned;
}
