import type { Domain, Sign } from "../equations/problem";
import type { SolitaryWave, WaveKind } from "../equations/waves/wave";
import type { Field } from "../formula/field";
import type { Curve } from "../measure/wave-curve";
import { createGrid, offsetOn } from "../space/grid";

/**
 * A domain between walls with its mirror image added on the right. That is a periodic domain, on which a wave meets
 * its own image where it would meet a wall.
 */
export function unfoldedDomain({ left, length }: Domain): Domain {
  return { left, length: 2 * length, isPeriodic: true };
}

/** Whether a place of the unfolded domain lies in the mirror image. */
export function isBeyondWall(domain: Domain, x: number): boolean {
  return offsetOn(unfoldedDomain(domain), x - domain.left) < 0;
}

/** The place between the walls that a place of the unfolded domain stands for. */
export function foldedPlace(domain: Domain, x: number): number {
  return domain.left + Math.abs(offsetOn(unfoldedDomain(domain), x - domain.left));
}

export function unfoldedCurve(curve: Curve, parity: Sign): Curve {
  const domain = curve.grid;
  const signOf = (order: number): number => parity * (-1) ** order;
  return {
    grid: createGrid(unfoldedDomain(domain), 2 * domain.intervals),
    at: (x, order) =>
      (isBeyondWall(domain, x) ? signOf(order) : 1) * curve.at(foldedPlace(domain, x), order),
    sample({ intervals }, order) {
      const half = curve.sample(createGrid(domain, intervals / 2), order);
      const whole = new Float64Array(intervals);
      whole.set(half);
      for (let i = half.length; i < intervals; i++) whole[i] = signOf(order) * half[intervals - i];
      return whole;
    },
  };
}

/** The factor by which a reflection multiplies a wave's height. `parities` are those of the real fields. */
export function imageSign(kind: WaveKind, parities: readonly Sign[]): number {
  return { hump: parities[0], kink: -parities[0], envelope: 1 }[kind];
}

export function mirrorImage(wave: SolitaryWave, parities: readonly Sign[]): SolitaryWave {
  const parity = wave.kind === "envelope" ? 1 : parities[0];
  const { height, speed, levels, fields } = wave;
  return {
    ...wave,
    height: imageSign(wave.kind, parities) * height,
    speed: -speed,
    shape: (x, order = 0) => parity * (-1) ** order * wave.shape(-x, order),
    levels: levels && [parity * levels[1], parity * levels[0]],
    fields: fields?.map(
      (field, n): Field =>
        (x, t, order = 0) =>
          parities[n] * (-1) ** order * field(-x, t, order),
    ),
  };
}
