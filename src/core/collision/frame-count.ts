import { backgroundOf, smallWaves } from "../equations/general/linear-waves";
import { createGrid, sampleStart } from "../space/grid";
import { START_INTERVALS, type WaveContext } from "./wave-context";

/** The most intervals of time that a run's crests are followed at. */
export const MOST_FRAMES = 4000;
/**
 * The phase by which two branches of linear waves may drift apart from one frame to the next. Kinks need only be seen to
 * vanish and reappear. Other waves have their greatest height interpolated, which takes more frames.
 */
const DRIFT = { kink: 1.5, hump: 0.5, envelope: 0.5 };

/**
 * How many equal intervals of time it takes to resolve a meeting. A head-on meeting lasts about 1/Δω, where Δω is the
 * spread of the dispersion relation's branches at the start's typical wavenumber. One-way waves set no such time.
 */
export function framesNeeded({ problem, kind, isOneWay }: WaveContext): number {
  if (isOneWay) return 0;
  const { equation, domain, starts, end } = problem;
  const grid = createGrid(domain, START_INTERVALS);
  // k² = ∫u_xx² / ∫u_x²
  let [slopes, curvatures] = [0, 0];
  for (const start of starts.slice(0, equation.isComplex ? 2 : 1)) {
    const u = sampleStart(start, grid);
    for (let i = 1; i + 1 < u.length; i++) {
      slopes += (u[i + 1] - u[i]) ** 2;
      curvatures += (u[i + 1] - 2 * u[i] + u[i - 1]) ** 2;
    }
  }
  if (slopes === 0) return 0;
  const k = Math.sqrt(curvatures / slopes) / grid.h;
  const frequencies = smallWaves(equation, backgroundOf(problem), k).map((wave) => wave.frequency);
  const count = (end * (Math.max(...frequencies) - Math.min(...frequencies))) / DRIFT[kind];
  return Number.isFinite(count) ? count : 0;
}
