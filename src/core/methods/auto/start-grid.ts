import { limits } from "../../limits";
import { fastSize } from "../../numerics/fft/fft";
import { sharedRealFft } from "../../numerics/fft/shared-fft";
import { largest } from "../../numerics/vectors";
import { bandSize, hasGap, tailSize } from "../../space/fourier/spectrum";

export const FEWEST_INTERVALS = 32;
/** The sizes at which the data are sampled. The second is needed only if the first leaves a doubt. */
export const PROBES = [4096, 4 * limits.adaptiveIntervals];
const ROUND_OFF = 1e-13;
/** A spectrum that falls by more than this over its last octave is that of smooth data. */
const STEEPEST_FALL = 30;
/** For data with a corner or a jump: a tail small enough to settle for, and the grids worth trying. */
const ROUGH_TAIL = 1e-4;
export const ROUGH_INTERVALS = { fewest: 256, most: 1024 };

/** Some profiles that a grid must hold, each sampled on the given number of intervals, and on as many again where the period is doubled. */
export type Profiles = (intervals: number) => Float64Array[];

export interface StartGrid {
  readonly intervals: number;
  /** Whether their spectrum has a gap on that grid. */
  readonly hasGap: boolean;
  /** The profiles' relative tail on a grid. */
  tailOn(intervals: number): number;
}

/**
 * The coarsest Fourier grid on which the tails of some profiles are below `target`. A corner or a jump, if only of
 * a wave's tail at the seam, makes the spectrum fall off slowly. Then the grid stops where the slow part takes
 * over, as going on would cost much and gain little. With `hasDetail`, only the finer sampling will do. Tails
 * are relative to `scale`, or else to the largest value.
 */
export function startGrid(
  profiles: Profiles,
  target: number,
  hasDetail = false,
  fewestRough = 0,
  scale?: number,
): StartGrid {
  let spectrum = envelope(profiles, PROBES[hasDetail ? 1 : 0], scale);
  if (!hasDetail && tailSize(spectrum) > Math.max(target / 100, ROUND_OFF))
    spectrum = envelope(profiles, PROBES[1], scale);
  const modes = spectrum.length / 2;
  // The largest tail from here up, so that a gap in the spectrum is not taken for its end.
  const tailOn = (intervals: number): number => {
    let most = 0;
    for (let count = intervals / 2; count <= modes; count = Math.ceil(1.1 * count))
      most = Math.max(most, tailSize(spectrum, count));
    return most;
  };
  const isSlow =
    tailSize(spectrum) > Math.max(10 * ROUND_OFF, tailSize(spectrum, modes / 2) / STEEPEST_FALL);
  const slowTail = isSlow ? powerLaw(spectrum) : () => 0;
  let intervals = FEWEST_INTERVALS;
  for (; intervals < limits.adaptiveIntervals; intervals = fastSize(1.1 * intervals)) {
    const tail = tailOn(intervals);
    if (tail <= Math.max(target, ROUND_OFF)) break;
    const isRough =
      intervals >= Math.max(ROUGH_INTERVALS.fewest, fewestRough) && tail <= 3 * slowTail(intervals);
    const isFutile =
      tail <= ROUGH_TAIL ||
      intervals >= ROUGH_INTERVALS.most ||
      slowTail(2 * intervals) > 0.7 * slowTail(intervals);
    if (isRough && isFutile) break;
  }
  intervals = Math.min(intervals, limits.adaptiveIntervals);
  return { intervals, hasGap: hasGap(spectrum, 0, Math.min(modes, intervals / 2), target), tailOn };
}

/** The tail as a power of the grid size, fitted far out: level for a jump, falling like 1/N for a corner. */
function powerLaw(spectrum: Float64Array): (intervals: number) => number {
  const far = spectrum.length / 2;
  const [nearer, further] = [far / 4, far / 2].map((count) => tailSize(spectrum, count));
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
        bandSize(modes, (copies * i) / 2, copies * (i / 2 + 1)) / (2 * scale),
      );
  }
  return spectrum;
}
