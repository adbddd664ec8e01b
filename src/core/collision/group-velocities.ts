import { smallWaves } from "../equations/general/linear-waves";
import type { IncomingWave } from "./incoming";
import type { WaveContext } from "./wave-context";

/** Waves radiate almost nothing at wavenumbers above this number over their width. */
const SHORTEST_RIPPLES = 5;
const WAVENUMBERS = 16;

/** The least and the greatest group velocity dω/dk of the radiation that these waves can make. */
export function groupVelocities(
  { problem: { equation } }: WaveContext,
  waves: readonly IncomingWave[],
): number[] {
  const state = equation.fields.map((_, n) => (n === 0 && waves[0].wave.levels?.[0]) || 0);
  const top = Math.max(
    ...waves.map(({ wave, width }) => SHORTEST_RIPPLES / width + Math.abs(wave.carrier ?? 0)),
  );
  const dk = 1e-4 * top;
  const velocities = Array.from({ length: WAVENUMBERS + 1 }, (_, n) => {
    const k = dk + (top * n) / WAVENUMBERS;
    const [low, high] = [k, k + dk].map((own) => smallWaves(equation, state, own));
    return high.map(({ frequency }, branch) => (frequency - low[branch].frequency) / dk);
  }).flat();
  return [Math.min(...velocities), Math.max(...velocities)];
}
