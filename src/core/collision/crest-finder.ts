import { findPeaks, prominentExtrema, type Peak } from "../measure/peaks";
import { firstUnknown, lowered, type Curve } from "../measure/wave-curve";
import type { PlacedWave } from "../equations/waves/wave";
import { createGrid, sampleStart } from "../space/grid";
import type { Solution } from "../space/space";
import { findKinks, midlevelCrossings } from "./kink-centres";
import { unfoldedCurve } from "./mirror";
import { START_INTERVALS, type WaveContext } from "./wave-context";

/** Only the tallest few crests are followed, and none below this share of the largest |u|, unless placed waves need more. */
const TRACKED = { prominence: 0.01, most: 16 };

export interface CrestFinder {
  /** The crests or the kinks of a solution, on the context's domain and measured from its level. */
  find(solution: Solution): Peak[];
  /** How many of them the start has, not counting mirror images. */
  countInStart(): number;
}

export function crestFinder(context: WaveContext, placed: readonly PlacedWave[]): CrestFinder {
  const { problem, theory, kind, parities, level } = context;
  const { start, domain } = problem;
  const sampled = (): Float64Array => sampleStart(start, createGrid(domain, START_INTERVALS));
  const unfolded = (solution: Solution): Curve => {
    const curve = firstUnknown(solution, problem.equation.isComplex);
    return parities ? unfoldedCurve(curve, kind === "envelope" ? 1 : parities[0]) : curve;
  };
  const levels = theory?.levels?.values;
  if (levels)
    return {
      find: (solution) => findKinks(unfolded(solution), levels),
      countInStart: () => midlevelCrossings(sampled(), levels).length,
    };
  const sizes = placed.map(({ wave }) => Math.abs(wave.height));
  const tallest = Math.max(...sizes);
  const prominence = Math.min(TRACKED.prominence, ...sizes.map((size) => size / tallest / 4));
  const most = Math.max(TRACKED.most, 2 * placed.length) * (parities ? 2 : 1);
  return {
    find: (solution) => findPeaks(lowered(unfolded(solution), level), prominence, most),
    countInStart() {
      const u = sampled().map((value) => value - level);
      return prominentExtrema(u, TRACKED.prominence, domain.isPeriodic).length;
    },
  };
}
