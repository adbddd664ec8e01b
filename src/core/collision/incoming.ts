import type { Domain } from "../equations/problem";
import { distanceToShare, type SolitaryWave, type PlacedWave } from "../equations/waves/wave";
import { requestLike } from "../equations/waves/wave-theory";
import { unlessRefused } from "../errors";
import type { Peak } from "../measure/peaks";
import { offsetOn } from "../space/grid";
import type { WaveContext } from "./wave-context";

/** The crests of one frame. A kink's crest is its centre, and its height is its rise. */
export interface CrestFrame {
  readonly t: number;
  readonly crests: readonly Peak[];
}

/** A crest of the start that moves as a solitary wave does. */
export interface IncomingWave {
  readonly wave: SolitaryWave;
  readonly at: number;
  /** Its width at half its height. A kink makes 70% of its rise within its width. */
  readonly width: number;
}

export interface Motion {
  readonly height: number;
  readonly speed: number;
}

/** Heights that differ by less than this share are listed as equal. */
const SAME_HEIGHT = 1e-4;

export function toIncomingWave({ wave, at }: PlacedWave): IncomingWave {
  return { wave, at, width: 2 * distanceToShare(wave, wave.levels ? 0.15 : 0.5) };
}

/** What a wave adds to u at a distance from its crest. A kink's is measured from the level on that side. */
export function tailOf({ shape, levels }: SolitaryWave, distance: number): number {
  return shape(distance) - (levels?.[distance < 0 ? 0 : 1] ?? 0);
}

/** The equation's solitary wave with this height and speed, if it has one. */
export function solitaryWaveOf(
  { theory }: WaveContext,
  motion: Motion,
  place: { readonly at: number; readonly level?: number },
): SolitaryWave | undefined {
  return theory && unlessRefused(() => theory.find({ ...requestLike(theory, motion), ...place }));
}

/** The clearance of two waves at this distance: the distance over the sum of their widths. */
export function clearanceOf(
  domain: Domain,
  distance: number,
  ...pair: [IncomingWave, IncomingWave]
): number {
  return Math.abs(offsetOn(domain, distance)) / (pair[0].width + pair[1].width);
}

/** Whether a crest of the start is this wave's own, or a ripple in its tail. */
export function isPartOf({ wave, at, width }: IncomingWave, crest: Peak, domain: Domain): boolean {
  const distance = offsetOn(domain, crest.x - at);
  if (wave.levels) return Math.abs(distance) < width / 2 && wave.height * crest.height > 0;
  return Math.abs(distance) < width || wave.shape(distance) / crest.height > 0.5;
}

/** The crests of the start that are part of none of these waves. */
export function strayCrests(
  crests: readonly Peak[],
  waves: readonly IncomingWave[],
  domain: Domain,
): Peak[] {
  return crests.filter((crest) => !waves.some((own) => isPartOf(own, crest, domain)));
}

export function tallestFirst(a: { height: number }, b: { height: number }): number {
  return Math.abs(b.height) - Math.abs(a.height);
}

/** Tallest first, and waves of equal height from left to right. */
export function inListedOrder(a: IncomingWave, b: IncomingWave): number {
  const lead = tallestFirst(a.wave, b.wave);
  return Math.abs(lead) > SAME_HEIGHT * Math.abs(a.wave.height) ? lead : a.at - b.at;
}

/** A crest below this share of a wave's initial height is never assigned to that wave. */
const LEAST_HEIGHT = 0.25;

/**
 * Assigns each wave its crest in a frame, if it has one. Waves are identified by height, because crests may merge, or
 * exchange heights without touching. `penalty` is added to the difference in height, and is infinite for a crest that
 * cannot be the wave's. `heightAs` undoes a change of sign at the periodic boundary.
 */
export function assignCrests(
  heights: readonly number[],
  crests: readonly Peak[],
  penalty: (wave: number, crest: Peak) => number = () => 0,
  heightAs: (wave: number, crest: Peak) => number = (_, crest) => crest.height,
): (Peak | undefined)[] {
  const free = new Set(crests);
  const assigned = heights.map((): Peak | undefined => undefined);
  for (const [i, height] of [...heights.entries()].sort(
    (a, b) => Math.abs(b[1]) - Math.abs(a[1]),
  )) {
    const mismatch = (crest: Peak): number =>
      Math.abs(heightAs(i, crest) - height) + penalty(i, crest);
    const [best] = [...free]
      .filter((crest) => heightAs(i, crest) / height > LEAST_HEIGHT && mismatch(crest) < Infinity)
      .sort((a, b) => mismatch(a) - mismatch(b));
    free.delete(best);
    assigned[i] = best;
  }
  return assigned;
}
