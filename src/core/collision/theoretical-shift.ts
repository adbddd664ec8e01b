import type { TrackedRun } from "./tracked-run";
import { solitaryWaveOf } from "./incoming";
import type { WaveHistory } from "./wave-histories";

/** The sum of the shifts that theory gives one incoming wave for each of the others that it passes. */
export function theoreticalShift(
  tracked: TrackedRun,
  histories: readonly (WaveHistory | undefined)[],
  own: number,
): number | undefined {
  const shiftOf = tracked.theory?.shift;
  if (!shiftOf) return undefined;
  const others = histories[own]?.passed.map(({ pair: [i, j] }) => (i === own ? j : i)) ?? [];
  const [wave, ...rest] = [own, ...others].map((i) => {
    const { at, wave: first } = tracked.incoming[i];
    return solitaryWaveOf(tracked, histories[i]?.before ?? first, { at, level: first.levels?.[0] });
  });
  const total = rest.reduce(
    (sum, other) => sum + ((wave && other && shiftOf(wave, other)) ?? NaN),
    0,
  );
  return Number.isFinite(total) ? total : undefined;
}
