import { limits } from "../../limits";
import { fastSize } from "../../numerics/fft/fft";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { largest } from "../../numerics/vectors";
import { bandAmplitude, hasGap, tailAmplitude } from "../../space/fourier/spectrum";

/** Empirical: the coarsest grid. */
export const FEWEST_INTERVALS = 32;
/**
 * Empirical: the numbers of samples of the data. The second is used only if the first does not
 * resolve them.
 */
const SAMPLE_COUNTS = [4096, 4 * limits.adaptiveIntervals];
/** Derived: a tail is a sum of up to 1,200 modes, each with a round-off of 1e-16. */
export const ROUND_OFF_TAIL = 1e-13;
/** Derived: after a jump in the n-th derivative the tail falls by 2ⁿ in an octave. This is that for n = 5. */
export const SLOW_DECAY = 32;
/** Empirical: a slowly decaying spectrum is cut off once its tail is below `ROUGH_TAIL`, within these intervals. */
export const ROUGH_TAIL = 1e-4;
export const ROUGH_INTERVALS = { fewest: 256, most: 1024 };

/**
 * The functions that a grid must resolve, each sampled on the given number of intervals, or on
 * twice as many if the period is doubled.
 */
type Profiles = (intervals: number) => Float64Array[];

/** What is known of the profiles besides their samples. */
interface Hints {
  /** Whether they have features so narrow that they need the larger number of samples. */
  readonly hasDetail?: boolean;
  /** The fewest intervals on which a slowly decaying spectrum may be cut off. */
  readonly fewestRough?: number;
  /** The size to which tails are relative; by default the largest value. */
  readonly scale?: number;
  /** The largest tail that the rounding of a table can explain. */
  readonly noise?: number;
}

export interface StartGrid {
  readonly intervals: number;
  /** Whether their spectrum has a gap on that grid. */
  readonly hasGap: boolean;
  /** The profiles' relative tail on a grid. */
  tailOn(intervals: number): number;
}

/**
 * The coarsest Fourier grid that resolves some profiles, chosen from their spectrum much as by
 * Aurentz and Trefethen (2017).
 */
export function startGrid(profiles: Profiles, target: number, hints: Hints): StartGrid {
  const { hasDetail, fewestRough = 0, scale, noise = 0 } = hints;
  // 1. Find the spectrum, from enough samples that its tail is well below the target.
  let spectrum = envelope(profiles, SAMPLE_COUNTS[hasDetail ? 1 : 0], scale);
  if (!hasDetail && tailAmplitude(spectrum) > Math.max(target / 100, ROUND_OFF_TAIL))
    spectrum = envelope(profiles, SAMPLE_COUNTS[1], scale);
  const modes = spectrum.length / 2;

  // 2. Take the largest tail of any finer grid, so that a gap in the spectrum is not taken for its end.
  //    A plateau of noise is the exception: its tail grows with the number of modes, but adds nothing to u.
  const ownTail = (intervals: number): number =>
    tailAmplitude(spectrum, Math.min(modes, intervals / 2));
  const isNoise = (intervals: number, beyond: number): boolean =>
    beyond <= noise && ownTail(2 * intervals) > ownTail(intervals) / 2;
  const tailOn = (intervals: number): number => {
    let most = 0;
    for (let count = intervals / 2; count <= modes; count = Math.ceil(1.1 * count))
      most = Math.max(most, tailAmplitude(spectrum, count));
    return isNoise(intervals, most) ? ownTail(intervals) : most;
  };

  // 3. Stop at the first grid that meets the target, or at which noise or a power law has taken over and more
  //    intervals would cost much and gain little.
  const slowTail = powerLaw(spectrum);
  let intervals = FEWEST_INTERVALS;
  for (; intervals < limits.adaptiveIntervals; intervals = fastSize(1.1 * intervals)) {
    const tail = tailOn(intervals);
    if (tail <= target) break;
    if (intervals < Math.max(ROUGH_INTERVALS.fewest, fewestRough)) continue;
    if (isNoise(intervals, tail)) break;
    const isFutile =
      tail <= ROUGH_TAIL ||
      intervals >= ROUGH_INTERVALS.most ||
      slowTail(2 * intervals) > Math.SQRT1_2 * slowTail(intervals);
    if (tail <= 3 * slowTail(intervals) && isFutile) break;
  }
  intervals = Math.min(intervals, limits.adaptiveIntervals);
  return { intervals, hasGap: hasGap(spectrum, 0, Math.min(modes, intervals / 2), target), tailOn };
}

/**
 * A power law for the tail against the grid size, fitted to the highest modes. It is constant for a
 * jump, 1/N for a corner, and 0 for smooth data.
 */
function powerLaw(spectrum: Float64Array): (intervals: number) => number {
  const far = spectrum.length / 2;
  const [nearer, further, last] = [far / 4, far / 2, far].map((count) =>
    tailAmplitude(spectrum, count),
  );
  if (!(last > Math.max(10 * ROUND_OFF_TAIL, further / SLOW_DECAY))) return () => 0;
  const power = Math.max(0, Math.min(3, Math.log2(nearer / further)));
  return (intervals) => further * (far / intervals) ** power;
}

/** For each mode, its largest relative size in any of the profiles. A doubled period has two harmonics to a mode. */
function envelope(profiles: Profiles, size: number, given?: number): Float64Array {
  const group = profiles(size);
  const spectrum = new Float64Array(size);
  const scale = given ?? largest(group.map(largest));
  for (const values of scale > 0 && scale < Infinity ? group : []) {
    const modes = new Float64Array(values.length);
    const copies = values.length / size;
    sharedRealFft(values.length).toModes(values, modes);
    for (let i = 0; i < size; i += 2)
      spectrum[i] = Math.max(
        spectrum[i],
        bandAmplitude(modes, (copies * i) / 2, copies * (i / 2 + 1)) / (2 * scale),
      );
  }
  return spectrum;
}
