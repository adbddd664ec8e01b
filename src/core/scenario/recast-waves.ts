import type { WaveTheory } from "../equations/waves/wave-theory";
import { unlessRefused } from "../errors";
import type { Quantity, WaveSpec } from "./schema";

/** Gives a scenario's quantity as a number, unless it cannot be read. */
export type ValueOf = (quantity: Quantity | undefined) => number | undefined;

/** The limit of a kink's speed is bracketed between 2^±powers, and then bisected `halvings` times. */
const SPEED_SEARCH = { powers: 20, halvings: 10 };

/** The speed that a kink must stay below, slightly underestimated. In a relativistic equation it is the speed of light. */
export function kinkSpeedLimit(theory: WaveTheory): number {
  const admits = (speed: number): boolean =>
    unlessRefused(() => theory.find({ speed, sign: 1 })) !== undefined;
  let power = 0;
  while (power < SPEED_SEARCH.powers && admits(2 ** (power + 1))) power++;
  while (power > -SPEED_SEARCH.powers && !admits(2 ** power)) power--;
  let limit = 2 ** power;
  for (let n = 1; n <= SPEED_SEARCH.halvings; n++)
    if (admits(limit + 2 ** (power - n))) limit += 2 ** (power - n);
  return limit;
}

/**
 * A wave of one equation as a wave of another, in the same place and heading the same way. It keeps its height, unless
 * one of the two is a kink. `old` is what the first equation made of it, if that is known.
 */
export function recastWave(
  spec: WaveSpec,
  theory: WaveTheory,
  valueOf: ValueOf,
  old?: { readonly kind: string; readonly height: number; readonly speed: number },
): WaveSpec {
  const { at } = spec;
  const short = (value: number): number => Number(value.toPrecision(7));
  const wasKink = old ? old.kind === "kink" : spec.sign !== undefined;
  const speed = old?.speed ?? valueOf(spec.speed) ?? valueOf(spec.direction) ?? 0;
  if (theory.kind === "kink") {
    const limit = kinkSpeedLimit(theory);
    const isKept = wasKink && Math.abs(speed) < limit;
    // Any speed is brought within half the limit, and the faster wave stays the faster.
    const slowed = Number(((limit * speed) / (2 + 2 * Math.abs(speed))).toPrecision(2));
    const sign = Math.sign(old?.height ?? valueOf(spec.sign ?? spec.height) ?? 1) || 1;
    return { speed: isKept ? (spec.speed ?? 0) : slowed, sign, at };
  }
  const height = wasKink ? 1 : (spec.height ?? (old && short(old.height)));
  if (theory.kind === "envelope") {
    const size = valueOf(height) ?? 1;
    const { phase } = spec;
    const given = { height: size < 0 ? -size : (height ?? 1), speed: spec.speed ?? short(speed) };
    return { ...given, ...(phase !== undefined && { phase }), at };
  }
  if (height === undefined) return spec.speed === undefined ? { at } : { speed: spec.speed, at };
  return theory.isTwoWay ? { height, direction: speed < 0 ? -1 : 1, at } : { height, at };
}

/**
 * Kinks between only two levels, as in φ⁴, with signs that alternate from left to right. One whose sign has been changed since `before`
 * keeps it; otherwise the level at the left end stays as it was.
 */
export function alternated(
  waves: WaveSpec[],
  before: readonly WaveSpec[],
  theory: WaveTheory,
  valueOf: ValueOf,
): WaveSpec[] {
  if (waves.length < 2 || theory.levels?.values.length !== 2) return waves;
  const signOf = (wave: WaveSpec): number => valueOf(wave.sign) ?? 1;
  const fromLeft = (some: readonly WaveSpec[]): WaveSpec[] =>
    some.toSorted((a, b) => (valueOf(a.at) ?? 0) - (valueOf(b.at) ?? 0));
  const order = fromLeft(waves);
  const turn = (wave: WaveSpec): number => (-1) ** order.indexOf(wave);
  const flipped =
    waves.length === before.length
      ? waves.find((wave, i) => signOf(wave) !== signOf(before[i]))
      : undefined;
  const first = flipped ? signOf(flipped) * turn(flipped) : signOf(fromLeft(before)[0] ?? order[0]);
  return waves.map((wave) => ({ ...wave, sign: first * turn(wave) }));
}
