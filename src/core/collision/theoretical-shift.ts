import { isScalar } from "../equations/problem";
import { integrablePower, solitonWavenumber } from "../equations/waves/solitons";
import type { SolitaryWave } from "../equations/waves/wave";
import type { Evidence } from "./tracked-run";
import { solitaryWaveOf } from "./incoming";
import type { Passage } from "./wave-histories";
import type { Setting } from "./wave-context";

/** The sum of the shifts that theory gives one incoming wave for each of the others that it passes. */
export function theoreticalShift(
  evidence: Evidence,
  passages: readonly (Passage | undefined)[],
  own: number,
): number | undefined {
  const shiftOf = shiftRule(evidence);
  if (!shiftOf) return undefined;
  const others = passages[own]?.passed.map(({ pair: [i, j] }) => (i === own ? j : i)) ?? [];
  const [wave, ...rest] = [own, ...others].map((i) => {
    const { at, wave: first } = evidence.incoming[i];
    return solitaryWaveOf(evidence, passages[i]?.before ?? first, { at, level: first.levels?.[0] });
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
