import { backgroundOf, smallWaves } from "../equations/general/linear-waves";
import { createGrid, sampleStart } from "../space/grid";
import { START_INTERVALS, type Setting } from "./wave-context";

/** The most intervals of time that a run's crests are followed at. */
export const MOST_FRAMES = 4000;
/**
 * The angle by which two branches of small waves may drift apart from one frame to the next. Kinks must be seen to
 * vanish and to appear again. Other waves have their greatest height interpolated, which takes more frames.
 */
const DRIFT = { kink: 1.5, hump: 0.5, envelope: 0.5 };

/**
 * How many equal intervals of time it takes to see a meeting. Waves that run both ways meet in the time that the
 * branches of small waves, of the start's own wavenumber, take to drift apart. Waves that run one way set no such time.
 */
export function framesNeeded({ problem, kind, isOneWay }: Setting): number {
  if (isOneWay) return 0;
  const { equation, domain, starts, end } = problem;
  const grid = createGrid(domain, START_INTERVALS);
  // k² = ∫u_xx² / ∫u_x²
  let [slopes, bends] = [0, 0];
  for (const start of starts.slice(0, equation.isComplex ? 2 : 1)) {
    const u = sampleStart(start, grid);
    for (let i = 1; i + 1 < u.length; i++) {
      slopes += (u[i + 1] - u[i]) ** 2;
      bends += (u[i + 1] - 2 * u[i] + u[i - 1]) ** 2;
    }
  }
  if (slopes === 0) return 0;
  const k = Math.sqrt(bends / slopes) / grid.h;
  const frequencies = smallWaves(equation, backgroundOf(problem), k).map((wave) => wave.frequency);
  const count = (end * (Math.max(...frequencies) - Math.min(...frequencies))) / DRIFT[kind];
  return Number.isFinite(count) ? count : 0;
}
