import { findPeaks, prominentExtrema, type Peak, type Profile } from "../measure/peaks";
import type { PlacedWave } from "../equations/waves/wave";
import { createGrid, sampleStart } from "../space/grid";
import { modulusAt, sampleModulus } from "../space/modulus";
import { realFields, type Solution } from "../space/space";
import { findKinks, midlevelCrossings } from "./kink-centres";
import { unfoldedProfile } from "./mirror";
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
  const unfolded = (solution: Solution): Profile => {
    const profile = firstUnknown(solution, problem.equation.isComplex);
    return parities ? unfoldedProfile(profile, kind === "envelope" ? 1 : parities[0]) : profile;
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

/**
 * The first unknown, or its modulus. The fields are separated once here, as a space of several would do so for every
 * value.
 */
function firstUnknown(solution: Solution, isComplex: boolean): Profile {
  const [re, im] = realFields(solution);
  if (!isComplex) return re;
  return {
    state: re.state,
    space: {
      grid: re.space.grid,
      valueAt: (_, x, order) => modulusAt([re, im], x, order),
      sample: (_, grid, order) => sampleModulus([re, im], grid, order),
    },
  };
}

function lowered(profile: Profile, level: number): Profile {
  if (level === 0) return profile;
  const { space, state } = profile;
  const drop = (order: number): number => (order === 0 ? level : 0);
  return {
    state,
    space: {
      grid: space.grid,
      valueAt: (values, x, order) => space.valueAt(values, x, order) - drop(order),
      sample: (values, grid, order) =>
        space.sample(values, grid, order).map((u) => u - drop(order)),
    },
  };
}
